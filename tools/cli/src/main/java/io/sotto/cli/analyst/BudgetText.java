package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.terminal.Bars;
import io.sotto.cli.terminal.Screen;
import io.sotto.cli.terminal.Terminal;
import io.sotto.cli.terminal.TextTable;
import io.sotto.release.kinds.ReleaseKinds;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A budget for people to read. */
public final class BudgetText {
    private static final int MAX_REQUEST_WIDTH = 60;

    /** Each is rounded so that asking for what is shown as left is never refused. */
    private record Part(String name, JsonNode cost, RoundingMode rounding) {}

    private BudgetText() {}

    public static List<String> totals(JsonNode budget, Screen screen) {
        List<Part> parts = Stream.of(
                        new Part("total", budget.path("total"), RoundingMode.DOWN),
                        new Part("spent", budget.path("spent"), RoundingMode.UP),
                        new Part("remaining", budget.path("remaining"), RoundingMode.DOWN),
                        new Part("left to you", budget.at("/allowance/remaining"), RoundingMode.DOWN))
                .filter(part -> part.cost().has("epsilon"))
                .toList();
        List<String> epsilons = Figures.onTheirPoints(parts.stream()
                .map(part -> Figures.epsilon(part.cost(), part.rounding()))
                .toList());
        double total = budget.at("/total/epsilon").asDouble();
        String title = budget.path("composition").asText().equals("zcdp") ? "budget (zCDP)" : "budget";
        TextTable table = new TextTable(List.of(title, "epsilon", "", "delta"), Set.of(1, 3)).dispensable(2);
        for (int at = 0; at < parts.size(); at++) {
            Part part = parts.get(at);
            String bar = Bars.share(part.cost().path("epsilon").asDouble() / total);
            table.add(List.of(part.name(), epsilons.get(at), bar, Figures.delta(part.cost(), part.rounding())));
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
                        Figures.epsilon(entry, RoundingMode.UP),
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
        String text = ReleaseKinds.of(request).summary(request);
        List<String> lines = Terminal.wrap(text.strip().replaceAll("\\s+", " "), MAX_REQUEST_WIDTH);
        return lines.get(0) + (lines.size() > 1 ? " …" : "");
    }
}
