package io.sotto.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a table was read. It depends on private rows, so it is for their holder alone.
 *
 * @param format the settings used, by key
 * @param rowCount the rows kept
 */
public record LoadReport(String source, Map<String, String> format, long rowCount, List<Problem> problems) {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** The report as printable text, without any cell. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("%s: %d row%s".formatted(source, rowCount, rowCount == 1 ? "" : "s"));
        if (!format.isEmpty()) {
            lines.add("format: " + formatSummary());
        }
        problems.forEach(problem -> lines.add(problem.message()));
        return lines.stream().map(LoadReport::printable).toList();
    }

    public String formatSummary() {
        return format.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return "LoadReport[" + source + "]";
    }

    static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }
}
