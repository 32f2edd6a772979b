package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.Bars;
import io.sotto.cli.Screen;
import io.sotto.cli.Terminal;
import io.sotto.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A budget for people to read. */
public final class BudgetText {
    private static final int MAX_REQUEST_WIDTH = 60;

    private BudgetText() {}

    public static List<String> totals(JsonNode budget, Screen screen) {
        List<String> names = new ArrayList<>();
        List<JsonNode> costs = new ArrayList<>();
        for (String part : List.of("total", "spent", "remaining", "allowance/remaining")) {
            if (budget.at("/" + part).has("epsilon")) {
                names.add(part.replace("allowance/remaining", "left to you"));
                costs.add(budget.at("/" + part));
            }
        }
        List<String> epsilons =
                Figures.onTheirPoints(costs.stream().map(Figures::epsilon).toList());
        double total = budget.at("/total/epsilon").asDouble();
        String title = budget.path("composition").asText().equals("zcdp") ? "budget (zCDP)" : "budget";
        TextTable table = new TextTable(List.of(title, "epsilon", "", "delta"), Set.of(1, 3)).dispensable(2);
        for (int at = 0; at < costs.size(); at++) {
            String bar = Bars.share(costs.get(at).path("epsilon").asDouble() / total);
            table.add(List.of(names.get(at), epsilons.get(at), bar, Figures.delta(costs.get(at))));
        }
        return table.lines(screen);
    }

    static List<String> withHistory(JsonNode budget, Screen screen) {
        List<String> lines = new ArrayList<>(totals(budget, screen));
        if (!budget.path("history").isEmpty()) {
            TextTable history =
                    new TextTable(List.of("at (UTC)", "event", "epsilon", "id", "request"), Set.of(2)).dispensable(3);
            for (JsonNode entry : budget.path("history")) {
                history.add(List.of(
                        entry.path("at").asText().replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
                        entry.path("event").asText(),
                        Figures.epsilon(entry),
                        entry.path("id").asText(),
                        describe(entry.path("request"))));
            }
            lines.add("");
            lines.addAll(history.lines(screen));
        }
        return lines;
    }

    private static String describe(JsonNode request) {
        if (request.isMissingNode()) {
            return "(another analyst's)";
        }
        String text =
                request.path("sql").asText("a model of " + request.path("label").asText());
        List<String> lines = Terminal.wrap(text.strip().replaceAll("\\s+", " "), MAX_REQUEST_WIDTH);
        return lines.get(0) + (lines.size() > 1 ? " …" : "");
    }
}
