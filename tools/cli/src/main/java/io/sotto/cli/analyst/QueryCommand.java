package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.messaging.format.Json;
import io.sotto.query.measure.Spending;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto query}. */
@Command(name = "query", description = "Asks a differentially private SQL query.")
public final class QueryCommand implements Callable<Integer> {
    static final class Mechanisms implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Spending.mechanisms().iterator();
        }
    }

    @Mixin
    Output output;

    @Mixin
    Target target;

    @Parameters(paramLabel = "SQL", description = "One SELECT with aggregates.")
    String sql;

    @Option(names = "--epsilon", paramLabel = "E", description = "The cost of the whole query: above 0, at most 100.")
    Optional<BigDecimal> epsilon = Optional.empty();

    @Option(names = "--delta", paramLabel = "X", description = "Allows Gaussian noise where it is more accurate.")
    Optional<BigDecimal> delta = Optional.empty();

    @Option(
            names = "--mechanism",
            paramLabel = "M",
            completionCandidates = Mechanisms.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: the most accurate.")
    Optional<String> mechanism = Optional.empty();

    @Option(names = "--id", paramLabel = "ID", description = "The same id again gives the same answer at no cost.")
    Optional<String> id = Optional.empty();

    @Option(names = "--dry-run", description = "Show the cost and the expected error, and spend nothing.")
    boolean dryRun;

    @Option(names = "--target-error", paramLabel = "N", description = "With --dry-run: find the epsilon for ±N.")
    Optional<BigDecimal> targetError = Optional.empty();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up after this long. Default: 60, plus the slots.")
    Optional<BigDecimal> timeout = Optional.empty();

    @Option(names = "--csv", description = "Print the rows as CSV that is safe to open in a spreadsheet.")
    boolean csv;

    @Override
    public Integer call() throws InterruptedException, IOException {
        if (csv && (output.isJson() || dryRun)) {
            throw CommandFailure.badInput("--csv goes with neither --json nor --dry-run.");
        }
        if (epsilon.isEmpty() && targetError.isEmpty()) {
            throw CommandFailure.badInput("Give --epsilon, the cost of the query, such as --epsilon 0.5.");
        }
        ObjectNode request = Json.MAPPER.createObjectNode().put("sql", sql).put("dry_run", dryRun);
        epsilon.ifPresent(value -> request.put("epsilon", value));
        delta.ifPresent(value -> request.put("delta", value));
        mechanism.ifPresent(value -> request.put("mechanism", value));
        id.ifPresent(value -> request.put("id", value));
        targetError.ifPresent(value -> request.put("target_error", value));
        timeout.ifPresent(value -> request.put("timeout_seconds", value));
        AtomicBoolean told = new AtomicBoolean();
        JsonNode answer = target.client().run("/v1/queries", request, running -> {
            if (!told.getAndSet(true)) {
                output.progress(
                        "Still running, with the id " + running.path("id").asText());
            }
        });
        if (csv) {
            AnswerCsv.write(answer, output.out());
        } else {
            output.result(answer, () -> AnswerText.of(answer, output.screen()));
        }
        return 0;
    }
}
