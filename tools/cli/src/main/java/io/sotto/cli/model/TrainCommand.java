package io.sotto.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.analyst.GatewayClient;
import io.sotto.cli.analyst.Target;
import io.sotto.cli.local.Cleanup;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.Screen;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto train}. */
@Command(name = "train", description = "Trains a differentially private model. Ctrl-C cancels the run.")
public final class TrainCommand implements Callable<Integer> {
    private static final String ROUTE = "/v1/models";

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Parameters(paramLabel = "MODEL.yaml", description = "What to train, as YAML or JSON.")
    Path file;

    @Option(names = "--out", paramLabel = "MODEL.json", description = "Also save the answer, for 'sotto predict'.")
    Optional<Path> out = Optional.empty();

    @Option(names = "--id", paramLabel = "ID", description = "The same id again gives the same model at no cost.")
    Optional<String> id = Optional.empty();

    @Option(names = "--dry-run", description = "Show the cost and the settings, and spend nothing.")
    boolean dryRun;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up after this long. Default: 1800, plus the slots.")
    Optional<BigDecimal> timeout = Optional.empty();

    @Override
    public Integer call() throws InterruptedException {
        ObjectNode request = RequestFile.read(file);
        id.ifPresent(value -> request.put("id", value));
        timeout.ifPresent(value -> request.put("timeout_seconds", value));
        if (dryRun) {
            request.put("dry_run", true);
        }
        // The id is chosen here, so that a run can be cancelled before the gateway has answered.
        if (!request.hasNonNull("id")) {
            request.put("id", UUID.randomUUID().toString());
        }
        request.put("wait_seconds", 1);
        out.ifPresent(path -> checkDestination(path, request));

        JsonNode answer = follow(target.client(), request);
        output.result(answer, () -> ModelText.of(answer, output.screen(), out.isPresent()));
        out.ifPresent(path -> save(answer, path));
        return 0;
    }

    private JsonNode follow(GatewayClient client, ObjectNode request) throws InterruptedException {
        String runId = request.get("id").asText();
        try (ProgressBar bar = new ProgressBar(output.err(), Screen.errorIsTerminal())) {
            Cleanup onInterrupt = new Cleanup(() -> {
                bar.clear();
                output.progress(cancel(client, runId));
            });

            try {
                return client.run(
                        ROUTE,
                        request,
                        status -> bar.show(runId, status.path("progress").asDouble()));
            } finally {
                onInterrupt.cancel();
            }
        }
    }

    /** Returns what to tell the user. */
    static String cancel(GatewayClient client, String runId) {
        String again = "'sotto train --id " + runId + "' shows how it ended.";
        try {
            client.cancel(ROUTE, runId);
            return "Asked to cancel the run. " + again;
        } catch (CommandFailure refused) {
            return "Cancelling the run gave: " + refused.getMessage() + " " + again;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return "The run may go on. " + again;
        }
    }

    /** Before any budget is spent. */
    private void checkDestination(Path path, JsonNode request) {
        if (request.path("dry_run").asBoolean()) {
            throw CommandFailure.badInput("A dry run gives no model to save. Remove --out.");
        }
        Path checked = Files.exists(path) ? path : path.toAbsolutePath().getParent();
        if (checked == null || Files.isDirectory(path) || !Files.isWritable(checked)) {
            throw CommandFailure.badInput("--out " + path + " cannot be written. Name a file in a directory of yours.");
        }
    }

    /** The answer is printed by now, so a failure is no second document. */
    private void save(JsonNode answer, Path path) {
        try {
            Files.writeString(path, answer + System.lineSeparator());
        } catch (IOException failure) {
            output.progress("Warning: " + path + " could not be written (" + failure.getMessage() + "). '--id "
                    + answer.path("id").asText() + "' gives the model again at no cost.");
        }
    }
}
