package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An answer, or a dry run, for a terminal. */
public final class AnswerText {
    private static final int BAR_WIDTH = 16;

    private AnswerText() {}

    public static List<String> of(JsonNode answer) {
        JsonNode privacy = answer.path("privacy");
        String cost = Figures.cost(privacy) + " (" + privacy.path("mechanism").asText() + ")";
        List<String> lines = new ArrayList<>();
        if (answer.path("status").asText().equals("planned")) {
            lines.add("Nothing was spent. The query would cost " + cost + ".");
            answer.path("expected_error")
                    .properties()
                    .forEach(error -> lines.add("  " + error.getKey() + ": " + expected(error.getValue())));
            return lines;
        }
        lines.addAll(table(answer));
        JsonNode run = answer.path("run");
        lines.add("");
        answer.path("rank_error")
                .properties()
                .forEach(error -> lines.add(error.getKey() + " is " + withinRanks(error.getValue()) + "."));
        lines.add((answer.path("intervals").isEmpty() ? "" : "± holds the true value 95% of the time. ") + "Cost: "
                + cost + ". " + run.path("rounds").asText() + " rounds, "
                + run.path("millis").asText() + " ms.");
        return lines;
    }

    private static String expected(JsonNode error) {
        if (error.has("rank_error")) {
            return withinRanks(error.path("rank_error"));
        }
        return "± " + Figures.plain(error.path("plus_minus")) + ", 95% of the time"
                + (error.has("at_rows")
                        ? ", for a group of " + error.path("at_rows").asText() + " rows"
                        : "");
    }

    private static String withinRanks(JsonNode rows) {
        return "within " + Figures.plain(rows) + " rows of the exact choice, 95% of the time";
    }

    private static List<String> table(JsonNode answer) {
        JsonNode rows = answer.path("rows");
        List<String> names =
                answer.path("columns").valueStream().map(JsonNode::asText).toList();
        List<String> header = new ArrayList<>();
        Set<Integer> numeric = new HashSet<>();
        int barred = -1;
        for (int column = 0; column < names.size(); column++) {
            int index = column;
            if (rows.valueStream().anyMatch(row -> row.path(index).isNumber())) {
                numeric.add(header.size());
            }
            header.add(names.get(column));
            if (answer.path("intervals").has(names.get(column))) {
                header.add("");
                barred = barred < 0 && rows.size() > 1 ? column : barred;
            }
        }
        header.add("");
        TextTable table = new TextTable(header, numeric);
        int bars = barred;
        double largest = rows.valueStream()
                .mapToDouble(row -> row.path(bars).asDouble())
                .max()
                .orElse(0);
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < names.size(); column++) {
                JsonNode value = rows.get(row).path(column);
                cells.add(value.isNull() ? "NULL" : Figures.plain(value));
                if (answer.path("intervals").has(names.get(column))) {
                    cells.add(margin(
                            value,
                            answer.path("intervals").path(names.get(column)).path(row)));
                }
            }
            cells.add(largest > 0 ? Figures.bar(rows.get(row).path(bars).asDouble() / largest, BAR_WIDTH) : "");
            table.add(cells);
        }
        return table.lines();
    }

    /** The longer side of the interval, so that ± never claims more than it does. */
    private static String margin(JsonNode value, JsonNode interval) {
        if (!value.isNumber()
                || !interval.path(0).isNumber()
                || !interval.path(1).isNumber()) {
            return "";
        }
        BigDecimal below = value.decimalValue().subtract(interval.path(0).decimalValue());
        BigDecimal above = interval.path(1).decimalValue().subtract(value.decimalValue());
        return "± " + below.max(above).toPlainString();
    }
}
