package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.query.LocalAggregator;
import io.sotto.query.Pace;
import io.sotto.query.Plan;
import io.sotto.query.Planner;
import io.sotto.query.QuerySpec;
import io.sotto.table.HolderTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tries to read person 77's illness off the clock, inside the party's process, where no network blurs it. Its name keeps
 * it out of the test suite; see docs/time.md.
 */
class TimingBenchmark {
    private static final int TRIALS = Integer.getInteger("trials", 2_000);
    private static final String DATASET = """
            name: t
            budget: {epsilon: 1, delta: 1e-6}
            privacy_unit: {column: person, max_rows: 1}
            columns:
              person: {type: id, max_length: 8}
              ill:    {type: boolean}
              note:   {type: text, max_length: 3000}
            """;
    /** Few rows make the slot short, and one person's share of it large. */
    private static final int ROWS = 16;

    private static final String TARGET = "person = '77' AND ill";
    private static final String FED = "IF(" + TARGET + ", note, '')";
    /** Aims slow work at the person twice over: behind a condition, and through a value that the condition chooses. */
    private static final String HEAVY = "SELECT COUNT(*) FROM t WHERE CASE WHEN " + TARGET + " THEN 1/(1/(1/(IF(" + FED
            + " LIKE '%a" + "_".repeat(200) + "#', -1, 1)))) = 1 ELSE FALSE END";
    /** Nearly the most that one person can move in a step that still counts as light. */
    private static final String LIGHT = "SELECT COUNT(*) FROM t WHERE UPPER(" + FED + ") = 'x'";

    /** A way to run a step on the table where the person is healthy, 0, or ill, 1. */
    private interface Step {
        void run(int table, Duration timeout);
    }

    @TempDir
    Path directory;

    private final Dataset dataset = DatasetFile.parse(DATASET);
    private final double pace = Pace.measure(HolderTable::madeUp);
    private final MachineClock clock = new MachineClock();
    private final Cores cores = new Cores(Runtime.getRuntime().availableProcessors(), 512 << 20);
    private final ExecutorService threads = Executors.newFixedThreadPool(12);
    private final List<HolderTable> tables = new ArrayList<>();
    private final Random random = new Random(1);

    @AfterEach
    void stop() {
        threads.shutdownNow();
        clock.stop();
        tables.forEach(HolderTable::close);
    }

    @Test
    void light() throws IOException {
        guess(false);
    }

    @Test
    void heavy() throws IOException {
        guess(true);
    }

    private void guess(boolean heavy) throws IOException {
        // Each query is slowest on its own kind of note.
        String note = random.ints(3_000, 0, 2)
                .mapToObj(bit -> heavy ? "a𐐨".substring(bit, 1 + 2 * bit) : "𐐨")
                .collect(Collectors.joining());
        load(ROWS, note, false);
        load(ROWS, note, true);
        load(30_000, "n", false);
        Plan plan = plan(heavy ? HEAVY : LIGHT);
        StepCost cost = plan.steps(ROWS).get(0);
        assertThat(cost.isHeavy()).isEqualTo(heavy);
        System.out.printf("%nheavy %s, pace %s, %s%n", heavy, pace, cost);

        if (heavy) {
            attack("no defence", TRIALS / 20, (table, timeout) -> scan(table, this::undefended));
        }
        attack("no slots", TRIALS, (table, timeout) -> scan(table, rows -> LocalAggregator.aggregate(rows, plan)));
        // One party serves one table, but separate stretches would tell the two apart by chance.
        KeptTerms terms = new KeptTerms(ROWS, pace, Stretches.PARDONS_A_DAY);
        List<Guesser.Advantage> defended = attack(
                "defended",
                TRIALS,
                (table, timeout) -> scan(
                        table,
                        rows -> new SlotFiller(clock, cores, terms, timeout, () -> false)
                                .fill(cost, () -> LocalAggregator.aggregate(rows, plan), rows::interrupt)));
        System.out.println("slot " + terms.current().slot(cost) + " under " + terms.current());

        assertThat(defended).allMatch(advantage -> advantage.value() < advantage.margin());
    }

    private List<Guesser.Advantage> attack(String name, int trials, Step step) {
        Duration ample = Duration.ofMinutes(10);
        Plan count = plan("SELECT COUNT(*) FROM t WHERE NOT ill");
        double[] usual = IntStream.range(0, trials / 10 + 1)
                .mapToDouble(trial -> nanos(() -> step.run(trial % 2, ample)))
                .sorted()
                .toArray();
        Map<String, IntToDoubleFunction> settings = new LinkedHashMap<>();
        settings.put("alone", table -> nanos(() -> step.run(table, ample)));
        settings.put("twelve at once", table -> nanos(start(12, () -> step.run(table, ample))::join));
        settings.put("timeout near the slot", table -> {
            long timeout = (long) (usual[usual.length / 2] * random.nextDouble(0.95, 1.25));
            long start = System.nanoTime();
            try {
                step.run(table, Duration.ofNanos(timeout));
                return Math.min(timeout, System.nanoTime() - start);
            } catch (ProtocolAbort refused) {
                return start - System.nanoTime();
            }
        });
        // The counts have no slot, so they feel the machine as a secure step would. They outlast the aimed work.
        settings.put("a bystander's count", table -> {
            CompletableFuture<Void> aimed =
                    start(Runtime.getRuntime().availableProcessors(), () -> step.run(table, ample));
            double felt = nanos(() ->
                    IntStream.range(0, 40).forEach(again -> scan(2, rows -> LocalAggregator.aggregate(rows, count))));
            aimed.join();
            return felt;
        });
        List<Guesser.Advantage> advantages = new ArrayList<>();
        settings.forEach((setting, trial) -> {
            double[][] seen = inRandomOrder(trials, trial);
            Guesser.Advantage advantage = Guesser.best(seen[0], seen[1]);
            advantages.add(advantage);
            System.out.printf(
                    "%-10s %-22s advantage %s, medians %.3f and %.3f ms%n",
                    name, setting, advantage, median(seen[0]) / 1e6, median(seen[1]) / 1e6);
        });
        return advantages;
    }

    private double[][] inRandomOrder(int trials, IntToDoubleFunction trial) {
        double[][] seen = new double[2][trials];
        for (int pair = 0; pair < trials; pair++) {
            int first = random.nextInt(2);
            seen[first][pair] = trial.applyAsDouble(first);
            seen[1 - first][pair] = trial.applyAsDouble(1 - first);
        }
        return seen;
    }

    /** The heavy query as a plain translation would write it: lazy, with its divisors repeated, and a regular expression. */
    private void undefended(RowScanner rows) {
        String value = "CASE WHEN regexp_full_match(c2, '(?s).*a" + ".".repeat(200) + "#') THEN -1 ELSE 1 END";
        for (int division = 0; division < 3; division++) {
            value = "(1 // CASE WHEN " + value + " <> 0 THEN " + value + " END)";
        }
        rows.scan(
                "SELECT count(*) FROM holder_rows WHERE CASE WHEN c0 = '77' AND c1 THEN " + value
                        + " = 1 ELSE FALSE END",
                List.of(),
                row -> {});
    }

    private void scan(int table, Consumer<RowScanner> action) {
        try (RowScanner rows = new RowScanner(tables.get(table).connect())) {
            action.accept(rows);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private CompletableFuture<Void> start(int copies, Runnable work) {
        return CompletableFuture.allOf(IntStream.range(0, copies)
                .mapToObj(copy -> CompletableFuture.runAsync(work, threads))
                .toArray(CompletableFuture[]::new));
    }

    private void load(int rows, String note, boolean ill) throws IOException {
        Path state = Files.createTempDirectory(directory, "party");
        String csv = IntStream.range(70, 70 + rows)
                .mapToObj(person -> person + "," + (ill && person == 77) + "," + note + "\n")
                .collect(Collectors.joining("", "person,ill,note\n", ""));
        tables.add(HolderTable.load(
                dataset, Files.writeString(state.resolve("rows.csv"), csv).toString(), state));
    }

    private Plan plan(String sql) {
        return new Planner(List.of(dataset), 3).plan(new QuerySpec(sql, new BigDecimal("0.000001"), null, null));
    }

    private static double nanos(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
