package io.sotto.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.analyst.AnswerText;
import io.sotto.cli.analyst.BudgetText;
import io.sotto.cli.analyst.GatewayClient;
import io.sotto.cli.model.ModelText;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.Screen;
import io.sotto.cli.terminal.Terminal;
import io.sotto.messaging.format.Json;
import java.math.BigDecimal;
import java.util.List;

/** The demo's questions, asked through the public API and told as they are answered. */
final class Story {
    private static final String INDENT = "   ";
    private static final int PROSE_WIDTH = 77;
    private static final int BUDGET_EXHAUSTED = 422;
    private static final String MODEL = """
            {"id": "readmission", "dataset": "stays", "label": "readmitted", "features": ["age", "nights", "smoker"],
             "epsilon": 1, "delta": 1e-7, "steps": 50}""";

    private final GatewayClient gateway;
    private final Output output;
    private final Truth truth;
    private final Screen screen;
    private final ObjectNode record = Json.MAPPER.createObjectNode();
    private final ArrayNode answers = record.putArray("answers");

    Story(GatewayClient gateway, Output output, Truth truth) {
        this.gateway = gateway;
        this.output = output;
        this.truth = truth;
        this.screen = output.screen().narrowerBy(INDENT.length());
    }

    /** Has something to read on the screen while the federation starts. */
    static void introduce(Output output, Truth truth) {
        String introduction = "Three made-up hospitals hold " + truth.patients() + " patients, and no row may leave"
                + " its hospital. They answer together, with noise that hides each patient. It is drawn inside their"
                + " joint computation, so no hospital knows it. As the data is made up, the true figures are shown too.";
        output.text(Terminal.wrap(
                introduction, Math.min(PROSE_WIDTH, output.screen().width())));
        output.text(List.of(""));
    }

    /** Gives all that the gateway said. */
    ObjectNode tell() throws InterruptedException {
        chapter("1. How many of the patients smoke?");
        ask("smokers", "SELECT COUNT(*) AS smokers FROM stays WHERE smoker", "0.5", truth.smokers());

        chapter("2. How busy is each ward?");
        ask("wards", "SELECT ward, COUNT(*) AS patients FROM stays GROUP BY ward", "0.5", truth.patientsByWard());

        chapter("3. How old is each ward's typical patient?");
        ask("ages", "SELECT ward, MEDIAN(age) AS age FROM stays GROUP BY ward", "0.5", truth.medianAgeByWard());

        chapter("4. Who will be readmitted?");
        train();

        chapter("5. What if an analyst keeps asking?");
        overspend();
        return record;
    }

    private void train() throws InterruptedException {
        say("A logistic model, trained on all three hospitals' rows.", "");
        JsonNode model = gateway.run("/v1/models", Json.read(MODEL, JsonNode.class), running -> {});
        answers.add(model);
        show(ModelText.terms(model, screen));
        say(Truth.accuracyOf(model));
    }

    private void overspend() throws InterruptedException {
        say("Every answer is charged to a budget, which each hospital enforces itself.", "");
        JsonNode budget = gateway.budget("stays");
        record.set("budget", budget);
        show(BudgetText.totals(budget, screen));
        say("");
        try {
            ask("overspend", "SELECT COUNT(*) FROM stays WHERE age = 97 AND smoker", "8", List.of());
        } catch (CommandFailure refused) {
            if (refused.problem().path("status").asInt() != BUDGET_EXHAUSTED) {
                throw refused;
            }
            answers.add(refused.problem());
            say("Refused, at no cost. " + refused.getMessage());
        }
    }

    private void ask(String id, String sql, String epsilon, List<String> exact) throws InterruptedException {
        say(sql + "  -- epsilon " + epsilon, "");
        JsonNode request =
                Json.MAPPER.createObjectNode().put("id", id).put("sql", sql).put("epsilon", new BigDecimal(epsilon));
        JsonNode answer = gateway.run("/v1/queries", request, running -> {});
        answers.add(answer);
        ObjectNode compared = answer.deepCopy();
        compared.withArray("columns").add("(true)");
        for (int row = 0; row < exact.size(); row++) {
            compared.withArray("/rows/" + row).add(exact.get(row));
        }
        show(AnswerText.of(compared, screen));
    }

    private void chapter(String question) {
        output.text(List.of(""));
        output.heading(question);
    }

    private void say(String... paragraphs) {
        for (String paragraph : paragraphs) {
            show(Terminal.wrap(paragraph, Math.min(PROSE_WIDTH, screen.width())));
        }
    }

    private void show(List<String> lines) {
        output.text(lines.stream()
                .map(line -> line.isEmpty() ? line : INDENT + line)
                .toList());
    }
}
