package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.terminal.Bars;
import io.sotto.cli.terminal.Screen;
import io.sotto.cli.terminal.Terminal;
import io.sotto.cli.terminal.TextTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An answer, or a dry run, for people to read. */
public final class AnswerText {
    private static final int MOST_ROWS_ON_A_TERMINAL = 200;

    private final JsonNode answer;
    private final Screen screen;
    private final List<JsonNode> rows;
    private final List<NoisyColumn> noisy = new ArrayList<>();

    private AnswerText(JsonNode answer, Screen screen) {
        this.answer = answer;
        this.screen = screen;
        this.rows = answer.path("rows")
                .valueStream()
                .limit(screen.isTerminal() ? MOST_ROWS_ON_A_TERMINAL : Long.MAX_VALUE)
                .toList();
    }

    public static List<String> of(JsonNode answer, Screen screen) {
        AnswerText text = new AnswerText(answer, screen);
        return answer.path("status").asText().equals("planned") ? text.forecast() : text.result();
    }

    private List<String> result() {
        List<String> lines = new ArrayList<>(table().lines(screen));
        lines.add("");
        notes().forEach(note -> lines.addAll(Terminal.wrap(note, screen.width())));
        return lines;
    }

    /** The first noisy column is followed by its bars. */
    private TextTable table() {
        List<String> header = new ArrayList<>();
        List<List<String>> columns = new ArrayList<>();
        Set<Integer> numeric = new HashSet<>();
        int bars = -1;
        for (int at = 0; at < answer.path("columns").size(); at++) {
            String name = answer.path("columns").get(at).asText();
            List<JsonNode> values = column(at);
            if (values.stream().anyMatch(JsonNode::isNumber)) {
                numeric.add(header.size());
            }
            header.add(name);
            if (!answer.path("intervals").has(name)) {
                columns.add(values.stream()
                        .map(value -> value.isNull() ? "NULL" : Figures.plain(value))
                        .toList());
                continue;
            }
            NoisyColumn column =
                    new NoisyColumn(values, answer.path("intervals").get(name));
            noisy.add(column);
            columns.add(column.cells());
            if (bars < 0 && rows.size() > 1) {
                bars = header.size();
                header.add("");
                columns.add(Bars.of(values.stream().map(JsonNode::asDouble).toList()));
            }
        }
        TextTable table = new TextTable(header, numeric).dispensable(bars);
        for (int row = 0; row < rows.size(); row++) {
            int at = row;
            table.add(columns.stream().map(column -> column.get(at)).toList());
        }
        return table;
    }

    private List<JsonNode> column(int at) {
        return rows.stream().map(row -> row.path(at)).toList();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        int all = answer.path("rows").size();
        if (all == 0) {
            notes.add("No rows.");
        } else if (all > rows.size()) {
            notes.add("These are the first " + rows.size() + " of " + Figures.grouped(BigDecimal.valueOf(all))
                    + " rows. For all of them at no further cost, ask again with --csv --id "
                    + answer.path("id").asText());
        }
        if (!noisy.isEmpty() && all > 0) {
            notes.add("± holds the true value 95% of the time.");
        }
        if (noisy.stream().anyMatch(NoisyColumn::isNegativeWithinNoise)) {
            notes.add("Noise can take a small count or sum below 0.");
        }
        if (noisy.stream().anyMatch(NoisyColumn::hasUnbounded)) {
            notes.add("± ? has no bound, as where the noise could make a divisor 0.");
        }
        answer.path("rank_error")
                .forEachEntry((name, error) -> notes.add(name + " is " + withinRanks(error) + ", 95% of the time."));
        notes.add(Figures.costAndTime(answer));
        return notes;
    }

    private List<String> forecast() {
        TextTable table = new TextTable(List.of("column", "expected error, 95% of the time"), Set.of());
        answer.path("expected_error").forEachEntry((name, error) -> table.add(List.of(name, expected(error))));
        List<String> lines = new ArrayList<>(table.lines(screen));
        lines.add("");
        lines.add("Nothing was spent.");
        lines.addAll(Terminal.wrap("The query would cost " + Figures.cost(answer) + ".", screen.width()));
        Figures.slots(answer).ifPresent(slots -> lines.addAll(Terminal.wrap(slots, screen.width())));
        return lines;
    }

    private static String expected(JsonNode error) {
        if (error.has("rank_error")) {
            return withinRanks(error.path("rank_error"));
        }
        BigDecimal margin = error.path("plus_minus").decimalValue();
        return "± " + Figures.grouped(margin.setScale(Estimate.placesFor(margin, margin.scale()), RoundingMode.CEILING))
                + (error.has("at_rows")
                        ? " in a group of "
                                + Figures.grouped(error.get("at_rows").decimalValue()) + " rows"
                        : "");
    }

    private static String withinRanks(JsonNode rows) {
        return "within " + Figures.grouped(rows.decimalValue()) + " rows of the exact choice";
    }
}
