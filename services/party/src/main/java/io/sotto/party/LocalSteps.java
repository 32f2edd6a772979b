package io.sotto.party;

import io.sotto.core.learning.Progress;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.release.ReleasePlan;
import io.sotto.release.SecureStep;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** The steps of one run that touch rows, each in its slot, and how far the run is. */
final class LocalSteps implements Progress {
    private final HolderTables.Opened rows;
    private final Iterator<StepCost> costs;
    private final SlotFiller filler;
    private final ActiveRuns.Run run;

    LocalSteps(HolderTables.Opened rows, List<StepCost> costs, SlotFiller filler, ActiveRuns.Run run) {
        this.rows = rows;
        this.costs = costs.iterator();
        this.filler = filler;
        this.run = run;
    }

    /** The one step that reads the table. */
    SecureStep first(ReleasePlan plan) {
        // Closed in the slot, where it frees what the rows made it take. The outer close is for a step that never
        // starts.
        try (RowScanner scanner = rows.scanner()) {
            return filler.fill(
                    costs.next(),
                    () -> {
                        try (scanner) {
                            return plan.prepare(scanner, rows.cap());
                        }
                    },
                    scanner::interrupt);
        }
    }

    /** A later step, on the copy that the first made. It is plain arithmetic, which ends by itself. */
    @Override
    public <T> T localStep(Supplier<T> step) {
        return filler.fill(costs.next(), step, () -> {});
    }

    @Override
    public void progress(double fraction) {
        run.progress().set(fraction);
    }
}
