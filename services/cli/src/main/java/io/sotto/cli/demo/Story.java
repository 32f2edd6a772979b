package io.sotto.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.CommandFailure;
import io.sotto.cli.Output;
import io.sotto.cli.analyst.AnswerText;
import io.sotto.cli.analyst.BudgetText;
import io.sotto.cli.analyst.GatewayClient;
import io.sotto.messaging.format.Json;
import java.math.BigDecimal;
import java.util.List;

/** The demo's questions, asked through the public API and told as they are answered. */
final class Story {
    private final GatewayClient gateway;
    private final Output output;
    private final ObjectNode record = Json.MAPPER.createObjectNode();
    private final ArrayNode answers = record.putArray("answers");

    Story(GatewayClient gateway, Output output) {
        this.gateway = gateway;
        this.output = output;
    }

    /** Gives all that the gateway said. */
    ObjectNode tell() throws InterruptedException {
        output.text(List.of(
                "",
                "Three made-up hospitals each keep their own patients' rows. The noise on every",
                "answer is drawn inside their joint computation, so none of them knows it."));
        ask(
                "smokers",
                "How many of their patients smoke?",
                "SELECT COUNT(*) AS smokers FROM stays WHERE smoker",
                "0.5");
        ask(
                "wards",
                "How busy is each ward, and how long do patients stay?",
                "SELECT ward, COUNT(*) AS patients, AVG(nights) AS nights FROM stays GROUP BY ward",
                "1");
        ask(
                "median",
                "What is the median age in each ward?",
                "SELECT ward, MEDIAN(age) AS age FROM stays GROUP BY ward",
                "0.5");
        try {
            ask("overspend", "What if an analyst asks for more than is left?", "SELECT COUNT(*) FROM stays", "9");
        } catch (CommandFailure refused) {
            if (refused.problem().path("status").asInt() != 422) {
                throw refused;
            }
            answers.add(refused.problem());
            output.text(List.of("  Refused, at no cost. " + refused.getMessage()));
        }
        JsonNode budget = gateway.budget(DemoData.DATASET);
        output.text(List.of("", "What is left of the privacy budget?", ""));
        indented(BudgetText.of(budget));
        return record.set("budget", budget);
    }

    private void ask(String id, String question, String sql, String epsilon) throws InterruptedException {
        output.text(List.of("", question, "  " + sql + "   -- epsilon " + epsilon, ""));
        JsonNode request =
                Json.MAPPER.createObjectNode().put("id", id).put("sql", sql).put("epsilon", new BigDecimal(epsilon));
        JsonNode answer = gateway.run("/v1/queries", request, running -> {});
        answers.add(answer);
        indented(AnswerText.of(answer));
    }

    private void indented(List<String> lines) {
        output.text(
                lines.stream().map(line -> line.isEmpty() ? line : "  " + line).toList());
    }
}
