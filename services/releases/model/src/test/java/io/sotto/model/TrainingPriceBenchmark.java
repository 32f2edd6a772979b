package io.sotto.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.learning.Progress;
import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.query.Pace;
import io.sotto.table.HolderTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times a model's steps on rows against their prices. Its name keeps it out of the test suite. */
class TrainingPriceBenchmark {
    private final double pace = Pace.measure(HolderTable::madeUp);

    @ParameterizedTest
    @CsvSource({"100, 3", "20000, 3", "20000, 14", "20000, 100", "400000, 14"})
    void time(int rows, int features, @TempDir Path scratch) throws IOException, SQLException {
        Dataset dataset = DatasetFile.parse(IntStream.rangeClosed(0, features)
                .mapToObj(at -> "c" + at + ": {type: decimal, min: 0, max: 100, scale: 2}, ")
                .collect(Collectors.joining(
                        "",
                        "{name: t, budget: {epsilon: 9, delta: 1e-3}, max_rows_per_holder: " + rows + ", columns: {",
                        "ill: {type: boolean}}}")));
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(
                List.of(dataset.columns().stream().map(Column::name).collect(Collectors.joining(","))));
        for (int row = 0; row < rows; row++) {
            lines.add(random.ints(features + 1, 0, 100)
                            .mapToObj(value -> value + ",")
                            .collect(Collectors.joining())
                    + random.nextBoolean());
        }
        String asked = IntStream.rangeClosed(1, features)
                .mapToObj(at -> "'c" + at + "'")
                .collect(Collectors.joining(",", "{'dataset':'t','epsilon':1,'features':[", "],"));
        try (Federation three = new Federation(dataset, List.of(lines, List.of(), List.of()), scratch)) {
            JsonNode descent = Federation.json(asked + "'label':'ill','delta':1e-6,'steps':4}");
            List<JsonNode> requests = new ArrayList<>(List.of(descent, Federation.json(asked + "'label':'c0'}")));
            if (rows * features < 1_000_000) {
                requests.add(Federation.json(asked + "'label':'ill','method':'output','lambda':0.1}"));
            }
            for (JsonNode request : requests) {
                ModelPlan plan = three.plan(request);
                try (RowScanner scanner = new RowScanner(three.connect(0))) {
                    timed(
                            plan.ruleName() + ", " + rows + " x " + features,
                            plan.steps(rows).get(0),
                            () -> plan.prepare(scanner, rows));
                }
            }
            List<StepCost> steps = three.plan(descent).steps(rows);
            ThreadLocal<Iterator<StepCost>> later = ThreadLocal.withInitial(() -> steps.listIterator(1));
            three.train(descent, 1, new Progress() {
                @Override
                public void progress(double fraction) {}

                @Override
                public <T> T localStep(Supplier<T> step) {
                    return timed("a step of the descent", later.get().next(), step);
                }
            });
        }
    }

    private <T> T timed(String name, StepCost price, Supplier<T> step) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T result = step.get();
        long taken = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        System.out.printf(
                "%5.2f of its price at pace %s, %8.1f ms: %s%n",
                taken / (pace * price.nanos()), pace, taken / 1e6, name);
        return result;
    }
}
