package io.sotto.query;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;

/** How slow this machine is against the prices of steps. It is measured on made-up rows, so it is public. */
public final class Pace {
    private static final int ROWS = 2_048;
    private static final int TRIES = 5;
    /** One probe cannot show that a machine is much faster at everything. */
    private static final double FASTEST = 0.5;

    private static final String DATASET = """
            name: made_up
            budget: {epsilon: 1, delta: 1e-6}
            privacy_unit: {column: person, max_rows: 1}
            columns:
              person: {type: id, max_length: 8}
              amount: {type: integer, min: 0, max: 1000000}
              note: {type: text, max_length: 200}
            """;
    /** Its price is close to its time, on these rows. */
    private static final String PROBE = "SELECT COUNT(*) FROM made_up WHERE UPPER(note) = 'a'";
    /** Loads the code of the other kinds of work, which would else make the first real step overrun. */
    private static final String REHEARSAL =
            "SELECT SUM(amount / 7.0) FROM made_up WHERE LEFT(note, 9) LIKE '_%a' OR amount > 1 GROUP BY amount % 3";

    private Pace() {}

    /**
     * About 1 on the machine of the prices, and 2 on one that is half as fast.
     *
     * @param tables makes a dataset's table of the rows that a SELECT gives
     */
    public static double measure(BiFunction<Dataset, String, RowScanner> tables) {
        Dataset dataset = DatasetFile.parse(DATASET);
        Planner planner = new Planner(List.of(dataset), 1);
        Plan probe = planner.plan(new QuerySpec(PROBE, BigDecimal.ONE, null, null));
        try (RowScanner rows =
                tables.apply(dataset, "SELECT range, range, repeat('𐐨', 200) FROM range(" + ROWS + ")")) {
            processorNanos(rows, planner.plan(new QuerySpec(REHEARSAL, BigDecimal.ONE, null, null)));
            long least = Long.MAX_VALUE;
            for (int tried = 0; tried < TRIES; tried++) {
                least = Math.min(least, processorNanos(rows, probe));
            }
            return Math.max(
                    FASTEST, Math.ceil(8.0 * least / probe.steps(ROWS).get(0).nanos()) / 8);
        }
    }

    /** The thread's own time, since services that start together crowd each other. */
    private static long processorNanos(RowScanner rows, Plan plan) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        LocalAggregator.aggregate(rows, plan);
        return threads.getCurrentThreadCpuTime() - start;
    }
}
