package io.sotto.benchmarks.report;

import io.sotto.benchmarks.workload.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Another system's wall times with three parties and no added delay. It is named after its file. */
public record Peer(String name, Map<Task, Double> seconds) {
    public static final Peer NONE = new Peer("", Map.of());

    /** Reads the columns {@code workload} and {@code seconds}. */
    public static Peer read(Path file) throws IOException {
        Map<Task, Double> seconds = new TreeMap<>();
        Csv.read(file, line -> Map.entry(Task.named(Csv.text(line, "workload")), Csv.positive(line, "seconds")))
                .forEach(entry -> seconds.put(entry.getKey(), entry.getValue()));
        return new Peer(String.valueOf(file.getFileName()).replaceFirst("\\.csv$", ""), seconds);
    }

    /** Its time, if it has one to set beside this row. */
    Optional<Double> secondsFor(Row row) {
        return row.parties() == 3 && row.rttMillis() == 0
                ? Optional.ofNullable(seconds.get(row.task()))
                : Optional.empty();
    }
}
