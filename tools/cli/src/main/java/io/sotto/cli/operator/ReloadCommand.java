package io.sotto.cli.operator;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.ReloadRequests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto reload}. */
@Command(name = "reload", description = "Has a running party read its data again. What has been spent stays spent.")
public final class ReloadCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Option(
            names = "--approve-growth",
            paramLabel = "DATASET",
            description = "Draw a new limit for this dataset's rows. It tells their rough number, at epsilon 0.001.")
    Optional<String> grown = Optional.empty();

    @Parameters(paramLabel = "STATE_DIR", description = "The party's state directory.")
    Path stateDirectory;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.isDirectory(stateDirectory)) {
            throw CommandFailure.badInput(stateDirectory + " is not a directory.");
        }
        ReloadRequests.Report report = new ReloadRequests(stateDirectory)
                .ask(grown)
                .orElseThrow(() ->
                        CommandFailure.failed("No party answered. Check that one is running with the state directory "
                                + stateDirectory + "."));
        if (!report.loaded()) {
            throw CommandFailure.badInput(String.join("\n", report.lines()));
        }
        output.result(Json.MAPPER.valueToTree(report), report::lines);
        return 0;
    }
}
