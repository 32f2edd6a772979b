package io.sotto.benchmarks;

import io.sotto.benchmarks.cluster.Jit;
import io.sotto.benchmarks.queries.QueriesCommand;
import io.sotto.benchmarks.report.Csv;
import io.sotto.benchmarks.report.Peer;
import io.sotto.benchmarks.report.Plot;
import io.sotto.benchmarks.report.Row;
import io.sotto.benchmarks.workload.Task;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.Main;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The command. Without a subcommand it measures the workloads. */
@Command(
        name = "benchmarks/run",
        description = "Times workloads among party processes, over a real broker and the encrypted channel.",
        subcommands = {Benchmarks.Scaling.class, QueriesCommand.class},
        showDefaultValues = true,
        usageHelpAutoWidth = true)
public final class Benchmarks implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--workloads",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "w1,w2,w3,w4-exp,w4-log,w5,w6,w7",
            description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Task> tasks;

    @Option(names = "--parties", split = ",", paramLabel = "N", defaultValue = "3", description = "From 3 to 9.")
    List<Integer> parties;

    @Option(
            names = "--rtt",
            split = ",",
            paramLabel = "MS",
            defaultValue = "0",
            description = "Round-trip time to add between parties: each record is held back for half of it.")
    List<Integer> roundTrips;

    @Mixin
    BenchmarkRun benchmark = new BenchmarkRun(5, 115, Jit.FULL);

    @Command(
            name = "scaling",
            description = "Joint against local noise with 3 to 9 parties, and with 20 and 80 ms of added round trip.",
            showDefaultValues = true)
    static final class Scaling implements Callable<Integer> {
        private static final List<Task> TASKS =
                List.of(Task.W5, Task.LOCAL_SHARE, Task.LOCAL_FULL, Task.COUNT, Task.MEDIAN);

        @Mixin
        BenchmarkRun benchmark = new BenchmarkRun(3, 50, Jit.KERNELS);

        @Override
        public Integer call() throws IOException {
            List<BenchmarkRun.Stage> stages =
                    new ArrayList<>(List.of(new BenchmarkRun.Stage(3, TASKS, List.of(0, 20, 80))));
            List.of(5, 7, 9).forEach(size -> stages.add(new BenchmarkRun.Stage(size, TASKS, List.of(0))));
            benchmark.measure(stages);
            return 0;
        }
    }

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        CommandLine commandLine = new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Task.class, Task::named)
                .setExecutionStrategy(Benchmarks::execute)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    String reason = failure instanceof NoSuchFileException missing
                            ? "there is no file or directory for " + missing.getFile()
                            : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
                    command.getErr().println("benchmarks: " + reason);
                    return failure instanceof IllegalArgumentException ? 2 : 1;
                });
        Objects.requireNonNull(commandLine.getSubcommands().get("kernels"))
                .setUnmatchedOptionsArePositionalParams(true);
        return commandLine;
    }

    /** Options before a subcommand would be ignored. */
    private static int execute(CommandLine.ParseResult parsed) {
        if (parsed.hasSubcommand() && !parsed.matchedOptions().isEmpty()) {
            throw new CommandLine.ParameterException(
                    parsed.commandSpec().commandLine(), "Put options after the subcommand.");
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    @Override
    public Integer call() throws IOException {
        benchmark.measure(parties.stream()
                .map(size -> new BenchmarkRun.Stage(size, tasks, roundTrips))
                .toList());
        return 0;
    }

    @Command(description = "Times the field, sharing and cipher loops with JMH, in nanoseconds an element.")
    void kernels(@Parameters(paramLabel = "JMH_ARGUMENT") String @Nullable [] arguments) throws IOException {
        Main.main(Objects.requireNonNullElse(arguments, new String[0]));
    }

    @Command(description = "Draws figures that --csv wrote, as SVG.")
    void plot(
            @Parameters(paramLabel = "CSV", arity = "1..*") List<Path> files,
            @Option(names = "--peer", paramLabel = "FILE", description = "Another system's times.") @Nullable Path peer,
            @Option(names = "--output", paramLabel = "SVG", required = true) Path output)
            throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Path file : files) {
            rows.addAll(Csv.rows(file));
        }
        Plot.write(rows, peer == null ? Peer.NONE : Peer.read(peer), output);
    }
}
