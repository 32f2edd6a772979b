package io.sotto.model;

import io.sotto.core.learning.NoisyGradientDescent;
import io.sotto.dataset.StepCost;
import java.util.ArrayList;
import java.util.List;

/** Prices a model's steps on rows, in nanoseconds at pace 1. */
record TrainingCosts(Request request, long rowCap) {
    /** For loading and compiling the code of a step, the first time that a party runs it. */
    private static final long COLD_START = 100_000_000;

    private static final long WARM_START = 400_000;

    /** Copying the rows, and then each step of a descent. */
    List<StepCost> steps() {
        List<StepCost> steps = new ArrayList<>(List.of(copying()));
        if (request.method == Method.GRADIENT) {
            long row = 80 + 11 * cells();
            for (int step = 0; step < request.steps.orElse(NoisyGradientDescent.DEFAULT_STEPS); step++) {
                steps.add(new StepCost(
                        (step == 0 ? COLD_START : WARM_START) + StepCost.times(rowCap, row),
                        0,
                        request.dataset.maxRows() * row));
            }
        }
        return steps;
    }

    private StepCost copying() {
        long cells = cells();
        long used = request.rowsUsed(rowCap);
        long row = 200 + 80 * cells;
        if (request.method == Method.OUTPUT) {
            // One row can change how much two sorts of the whole table have to do.
            long sorting = rowCap * (1_500 + 150 * cells);
            long columns = request.features.stream().mapToLong(Feature::width).sum();
            return new StepCost(
                    COLD_START + sorting + used * (row + 2 * columns),
                    (16 << 20) + (rowCap + used) * (100 + 40 * cells),
                    sorting);
        }
        // Each page is picked from a scan of all the rows. Linear methods sum the products of each pair of cells.
        long pages = rowCap * cells / RowQuery.CELLS_PER_PAGE + 1;
        row += pages * (10 + 2 * cells) + (request.method == Method.GRADIENT ? 0 : 5 * cells * cells);
        return new StepCost(
                COLD_START + StepCost.times(rowCap, row),
                (4 << 20) + 2 * Long.BYTES * Math.min(rowCap * cells, RowQuery.CELLS_PER_PAGE),
                request.dataset.maxRows() * (row + 1_000 * cells));
    }

    private long cells() {
        return request.features.size() + 1L;
    }
}
