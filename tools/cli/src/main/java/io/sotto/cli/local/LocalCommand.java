package io.sotto.cli.local;

import io.sotto.cli.terminal.Output;
import io.sotto.core.session.CoinSource;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sotto local}. */
@Command(
        name = "local",
        description = "Runs a whole federation on this machine.",
        subcommands = {LocalCommand.Up.class, LocalCommand.Down.class})
public final class LocalCommand {
    private LocalCommand() {}

    @Command(
            name = "up",
            description = "Starts broker, accountant, gateway and parties, and returns when they are ready.")
    static final class Up implements Callable<Integer> {
        /** How a party's log marks a line of its load report. */
        private static final String LOAD_REPORT = ".*HolderTables\\] \\([^)]*\\) ";

        @Mixin
        Output output;

        @Option(names = "--dir", required = true, paramLabel = "DIR", description = "Holds the federation's state.")
        Path dir;

        @Option(
                names = "--dataset",
                paramLabel = "F.yaml=A,B,C",
                description = "A dataset file, and the data file of each party in order. Can be repeated.")
        List<String> datasets = new ArrayList<>();

        @Option(
                names = "--parties",
                paramLabel = "N",
                description = "From 3 to 9. Default: one for each data file, and at least 3.")
        Optional<Integer> parties = Optional.empty();

        @Option(
                names = "--coins",
                paramLabel = "KIND",
                description = "keyed (the default), dealt, or checked, which defends against dishonest seeds.")
        Optional<CoinSource> coins = Optional.empty();

        @Option(
                names = "--broker",
                paramLabel = "HOST:PORT",
                description =
                        "Uses this Kafka broker in place of its own, and makes the topics there. It is remembered.")
        Optional<String> broker = Optional.empty();

        @Override
        public Integer call() throws IOException, InterruptedException {
            LocalDirectory directory = new LocalDirectory(dir);
            LocalAccess access = new LocalFederation(directory, output::progress)
                    .up(datasets.stream().map(DatasetSources::parse).toList(), parties, coins, broker);
            if (!datasets.isEmpty()) {
                showLoadReports(directory);
            }
            output.result(
                    Json.MAPPER.valueToTree(access),
                    () -> List.of(
                            "The gateway is at " + access.gateway() + ", and Kafka at " + access.kafka() + ".",
                            "The console is at " + access.gateway() + "/",
                            "The token is in " + directory.accessFile() + "."));
            return 0;
        }

        /** Here one person is every holder. */
        private void showLoadReports(LocalDirectory directory) throws IOException {
            for (String party : directory.readLayout().orElseThrow().partyNames()) {
                new String(Files.readAllBytes(directory.log(party)), StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.matches(LOAD_REPORT + ".*"))
                        .forEach(line -> output.progress(party + ", " + line.replaceFirst(LOAD_REPORT, "")));
            }
        }
    }

    @Command(name = "down", description = "Stops the federation, and keeps its state.")
    static final class Down implements Callable<Integer> {
        @Mixin
        Output output;

        @Option(names = "--dir", required = true, paramLabel = "DIR", description = "The federation's directory.")
        Path dir;

        @Override
        public Integer call() throws IOException {
            int stopped = new LocalFederation(new LocalDirectory(dir), output::progress).down();
            output.result(
                    Json.MAPPER.createObjectNode().put("stopped", stopped),
                    () -> List.of(stopped == 0 ? "Nothing was running." : "Stopped " + stopped + " processes."));
            return 0;
        }
    }
}
