package io.sotto.table;

import io.sotto.table.cell.Flaw;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * All the cells of one column, or all the rows, that have one flaw.
 *
 * @param lines the first few places
 * @param examples a few of the cells; private, so they are in no message
 */
public record FlawSummary(Flaw flaw, Optional<String> column, long count, List<Long> lines, List<String> examples) {
    /** The flaw's name in JSON. */
    public String kind() {
        return flaw.name().toLowerCase(Locale.ROOT);
    }

    public String message() {
        if (lines.isEmpty()) {
            return flaw.explanation();
        }
        String plural = count == 1 ? "" : "s";
        String places = lines.stream().map(Object::toString).collect(Collectors.joining(", "));
        return "%s%d %s%s (line%s %s%s): %s"
                .formatted(
                        column.map(name -> "column '" + name + "', ").orElse(""),
                        count,
                        column.isPresent() ? "cell" : "row",
                        plural,
                        plural,
                        places,
                        count > lines.size() ? ", ..." : "",
                        flaw.explanation());
    }

    @Override
    public String toString() {
        return message();
    }
}
