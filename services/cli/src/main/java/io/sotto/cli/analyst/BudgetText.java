package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A budget for a terminal. */
public final class BudgetText {
    private static final int MAX_REQUEST_CHARACTERS = 60;

    private BudgetText() {}

    public static List<String> of(JsonNode budget) {
        TextTable totals =
                new TextTable(List.of(budget.path("composition").asText(), "epsilon", "delta", ""), Set.of(1, 2));
        double total = budget.path("total").path("epsilon").asDouble();
        for (String part : List.of("total", "spent", "remaining", "allowance/remaining")) {
            JsonNode cost = budget.at("/" + part);
            if (cost.has("epsilon")) {
                String bar = Figures.bar(cost.path("epsilon").asDouble() / total, 20);
                totals.add(List.of(
                        part.replace("allowance/remaining", "left to you"),
                        Figures.epsilon(cost),
                        Figures.delta(cost),
                        bar));
            }
        }
        List<String> lines = new ArrayList<>(totals.lines());
        if (!budget.path("history").isEmpty()) {
            TextTable history = new TextTable(List.of("at (UTC)", "event", "epsilon", "id", "request"), Set.of(2));
            for (JsonNode entry : budget.path("history")) {
                history.add(List.of(
                        entry.path("at")
                                .asText()
                                .replaceFirst("(\\.\\d+)?Z", "")
                                .replace('T', ' '),
                        entry.path("event").asText(),
                        Figures.epsilon(entry),
                        entry.path("id").asText(),
                        describe(entry.path("request"))));
            }
            lines.add("");
            lines.addAll(history.lines());
        }
        return lines;
    }

    private static String describe(JsonNode request) {
        if (request.isMissingNode()) {
            return "(another analyst's)";
        }
        String text = request.path("sql").asText(request.toString()).strip().replaceAll("\\s+", " ");
        return text.length() <= MAX_REQUEST_CHARACTERS ? text : text.substring(0, MAX_REQUEST_CHARACTERS - 1) + "…";
    }
}
