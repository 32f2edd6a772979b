package io.sotto.table;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a table was read. It depends on private rows, so it is for their holder alone.
 *
 * @param format the settings used, by key
 * @param rowCount the rows kept
 */
public record LoadReport(String source, Map<String, String> format, long rowCount, List<FlawSummary> problems) {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** The report as printable text, without any cell. */
    public List<String> lines() {
        return Stream.concat(summary().stream(), problems.stream().map(problem -> printable(problem.message())))
                .toList();
    }

    /** The first of {@link #lines}: the source, its number of rows and its format. */
    public List<String> summary() {
        String size = printable("%s: %d row%s".formatted(source, rowCount, rowCount == 1 ? "" : "s"));
        return format.isEmpty() ? List.of(size) : List.of(size, formatLine(format));
    }

    public static String formatLine(Map<String, String> format) {
        return printable(format.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", ", "format: ", "")));
    }

    @Override
    public String toString() {
        return "LoadReport[" + source + "]";
    }

    static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }
}
