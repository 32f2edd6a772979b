package io.sotto.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Aligned columns under a header. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final Set<Integer> rightAligned;

    public TextTable(List<String> header, Set<Integer> rightAligned) {
        this.rightAligned = rightAligned;
        add(header);
    }

    public void add(List<String> row) {
        rows.add(row.stream().map(Terminal::printable).toList());
    }

    public List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], widthOf(row.get(column)));
            }
        }
        List<String> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(line(row, widths)));
        List<String> rule = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            rule.add((rows.get(0).get(column).isEmpty() ? " " : "─").repeat(widths[column]));
        }
        lines.add(1, line(rule, widths));
        return lines;
    }

    private String line(List<String> row, int[] widths) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            String padding = " ".repeat(widths[column] - widthOf(row.get(column)));
            cells.add(rightAligned.contains(column) ? padding + row.get(column) : row.get(column) + padding);
        }
        return String.join("  ", cells).stripTrailing();
    }

    private static int widthOf(String text) {
        return text.codePointCount(0, text.length());
    }
}
