package io.sotto.benchmarks.report;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** The printed report, line by line. */
public final class Table {
    public static final String LEGEND = """
            Wall time is the slowest party's, and the median of the runs. CPU is the parties' sum. Bytes are the sealed
            records of one party. Every result was checked. * marks a row during which the JIT was still at work.""";

    private static final String COLUMNS = "%-12s %7s %6s %4s %8s%1s %7s %8s %6s %11s %11s %9s %10s %6s";

    private Table() {}

    public static String machine() throws IOException {
        long memory = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        return "%d cores of %s, %d GiB, %s %s; %s %s"
                .formatted(
                        Runtime.getRuntime().availableProcessors(),
                        processor(),
                        Math.round(memory / 0x1p30),
                        System.getProperty("os.name"),
                        System.getProperty("os.version"),
                        System.getProperty("java.vm.name"),
                        Runtime.version());
    }

    public static String header(Peer peer) {
        boolean alone = peer.seconds().isEmpty();
        return line(
                "workload",
                "parties",
                "rtt ms",
                "runs",
                "wall s",
                "",
                "CPU s",
                "broker s",
                "rounds",
                "mean bytes",
                "most bytes",
                "error",
                alone ? "" : peer.name() + " s",
                alone ? "" : "ratio");
    }

    public static String line(Row row, Peer peer) {
        return line(
                row.task(),
                row.parties(),
                row.rttMillis(),
                row.runs(),
                Figures.rounded(row.seconds(), 3),
                row.steady() ? "" : "*",
                Figures.rounded(row.cpuSeconds(), 2),
                Figures.rounded(row.brokerCpuSeconds(), 2),
                row.rounds(),
                row.bytes(),
                row.mostBytes(),
                Figures.rounded(row.error(), 3),
                peer.secondsFor(row).map(seconds -> Figures.rounded(seconds, 3)).orElse(""),
                peer.secondsFor(row)
                        .map(seconds -> Figures.rounded(seconds / row.seconds(), 3))
                        .orElse(""));
    }

    private static String line(Object... cells) {
        return COLUMNS.formatted(cells).stripTrailing();
    }

    private static String processor() throws IOException {
        Path facts = Path.of("/proc/cpuinfo");
        return (Files.isReadable(facts) ? Files.readString(facts) : "")
                .lines()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }
}
