package io.sotto.benchmarks;

import io.sotto.benchmarks.cluster.Cluster;
import io.sotto.benchmarks.cluster.Jit;
import io.sotto.benchmarks.cluster.Sample;
import io.sotto.benchmarks.report.Csv;
import io.sotto.benchmarks.report.Peer;
import io.sotto.benchmarks.report.Row;
import io.sotto.benchmarks.report.Table;
import io.sotto.benchmarks.workload.Task;
import io.sotto.core.sharing.Committee;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Warms up, measures and reports, on one cluster. */
final class BenchmarkRun {
    /** Every workload at every added round trip, in milliseconds. */
    record Stage(int parties, List<Task> tasks, List<Integer> roundTrips) {
        Stage {
            parties = new Committee(parties).size();
            if (roundTrips.stream().anyMatch(millis -> millis < 0 || millis > 1000)) {
                throw new IllegalArgumentException("--rtt must be from 0 to 1000 milliseconds, not " + roundTrips);
            }
        }
    }

    private record Series(List<Sample> samples, boolean steady) {}

    /** The parties' compilers are at rest once they work, together, for less than this part of the time. */
    private static final double AT_REST = 0.1;

    /** Quick workloads are repeated for this long, even beyond the number of runs. */
    private static final double SECONDS_OF_A_SERIES = 1;

    /** The part of the warm-up that goes to the channel, which all workloads need. */
    private static final double CHANNEL_PART = 0.3;

    @Option(names = "--runs", paramLabel = "N", description = "The fewest measured runs of a workload.")
    int runs;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "About the most to spend on warming up.")
    int warmUpSeconds;

    @Option(names = "--jit", paramLabel = "full|kernels", description = "What the JVMs' optimising compiler is given.")
    Jit jit;

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write the figures here.")
    @Nullable
    Path csv;

    @Option(names = "--peer", paramLabel = "FILE", description = "A CSV of workload and seconds to compare with.")
    @Nullable
    Path peerFile;

    /** With these defaults. */
    BenchmarkRun(int runs, int warmUpSeconds, Jit jit) {
        this.runs = runs;
        this.warmUpSeconds = warmUpSeconds;
        this.jit = jit;
    }

    void measure(List<Stage> stages) throws IOException {
        if (runs < 1 || warmUpSeconds < 0) {
            throw new IllegalArgumentException("--runs must be at least 1, and --warm-up at least 0");
        }
        Peer peer = peerFile == null ? Peer.NONE : Peer.read(peerFile);
        List<Row> rows = new ArrayList<>();
        save(rows);
        System.out.println(Table.machine());
        System.out.println("Parties: " + String.join(" ", jit.partyOptions()));
        System.out.println("Broker: " + String.join(" ", jit.brokerOptions()));
        System.out.println("\n" + Table.header(peer));
        int workloads = stages.stream().mapToInt(stage -> stage.tasks().size()).sum();
        try (Cluster cluster = new Cluster(jit)) {
            for (Stage stage : stages) {
                cluster.resize(stage.parties());
                if (rows.isEmpty()) {
                    warmUp(cluster, Task.CHAIN, CHANNEL_PART * warmUpSeconds);
                }
                // All before any is measured, since they share code that is still being compiled.
                stage.tasks().forEach(task -> warmUp(cluster, task, (1 - CHANNEL_PART) * warmUpSeconds / workloads));
                for (Task task : stage.tasks()) {
                    for (int millis : stage.roundTrips()) {
                        Row row = row(cluster, stage.parties(), task, millis);
                        System.out.println(Table.line(row, peer));
                        rows.add(row);
                        save(rows);
                    }
                }
            }
        }
        System.out.println("\n" + Table.LEGEND);
    }

    /** Repeats the workload until the compilers rest, or the time is up. */
    private static void warmUp(Cluster cluster, Task task, double seconds) {
        long start = System.nanoTime();
        boolean steady = false;
        while (!steady && secondsSince(start) < seconds) {
            steady = repeat(cluster, task, 0, 1).steady();
        }
    }

    private Row row(Cluster cluster, int parties, Task task, int rttMillis) {
        Series series = repeat(cluster, task, rttMillis, runs);
        return Row.of(task, parties, rttMillis, series.samples(), series.steady());
    }

    private static Series repeat(Cluster cluster, Task task, int rttMillis, int fewest) {
        List<Sample> samples = new ArrayList<>();
        long start = System.nanoTime();
        while (samples.size() < fewest || secondsSince(start) < SECONDS_OF_A_SERIES) {
            samples.add(cluster.run(task, task.size(), rttMillis));
        }
        double compiling = samples.stream().mapToDouble(Sample::compilerSeconds).sum();
        return new Series(samples, compiling < AT_REST * secondsSince(start));
    }

    private void save(List<Row> rows) throws IOException {
        if (csv != null) {
            Csv.write(csv, rows);
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
