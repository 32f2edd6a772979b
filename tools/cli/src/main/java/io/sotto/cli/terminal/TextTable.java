package io.sotto.cli.terminal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Aligned columns under a header. */
public final class TextTable {
    private static final String GAP = "  ";
    private static final int LEAST_WRAPPED_WIDTH = 12;

    private final List<List<String>> rows = new ArrayList<>();
    private final Set<Integer> rightAligned;
    private final Set<Integer> dispensable = new HashSet<>();

    /** A right-aligned column holds numbers, and is never wrapped. */
    public TextTable(List<String> header, Set<Integer> rightAligned) {
        this.rightAligned = rightAligned;
        add(header);
    }

    public void add(List<String> row) {
        rows.add(row.stream().map(Terminal::printable).toList());
    }

    /** Marks a column that a narrow terminal can do without. */
    public TextTable dispensable(int column) {
        dispensable.add(column);
        return this;
    }

    public List<String> lines() {
        return lines(Screen.PIPE);
    }

    /** A table that is too wide drops what is dispensable, then wraps its text, and at last lists each row's cells. */
    public List<String> lines(Screen screen) {
        List<Integer> shown =
                new ArrayList<>(IntStream.range(0, header().size()).boxed().toList());
        int[] widths = shown.stream().mapToInt(this::widestIn).toArray();
        if (total(shown, widths) > screen.width()) {
            shown.removeAll(dispensable);
        }
        while (total(shown, widths) > screen.width()) {
            Optional<Integer> widest = shown.stream()
                    .filter(column -> !rightAligned.contains(column) && widths[column] > LEAST_WRAPPED_WIDTH)
                    .max(Comparator.comparingInt(column -> widths[column]));
            if (widest.isEmpty()) {
                return listed(shown, screen.width());
            }
            widths[widest.get()]--;
        }
        List<String> rule = IntStream.range(0, widths.length)
                .mapToObj(column -> header().get(column).isEmpty() ? "" : "─".repeat(widths[column]))
                .toList();
        List<String> lines = new ArrayList<>(linesOf(header(), shown, widths));
        lines.addAll(linesOf(rule, shown, widths));
        body().forEach(row -> lines.addAll(linesOf(row, shown, widths)));
        return lines;
    }

    private List<String> linesOf(List<String> row, List<Integer> shown, int[] widths) {
        List<List<String>> cells = shown.stream()
                .map(column -> Terminal.wrap(row.get(column), widths[column]))
                .toList();
        int height = cells.stream().mapToInt(List::size).max().orElse(0);
        List<String> lines = new ArrayList<>();
        for (int line = 0; line < height; line++) {
            List<String> parts = new ArrayList<>();
            for (int at = 0; at < shown.size(); at++) {
                String text = line < cells.get(at).size() ? cells.get(at).get(line) : "";
                String padding = " ".repeat(widths[shown.get(at)] - Terminal.widthOf(text));
                parts.add(rightAligned.contains(shown.get(at)) ? padding + text : text + padding);
            }
            lines.add(String.join(GAP, parts).stripTrailing());
        }
        return lines;
    }

    private List<String> listed(List<Integer> shown, int width) {
        List<String> lines = new ArrayList<>();
        for (List<String> row : body()) {
            if (!lines.isEmpty()) {
                lines.add("");
            }
            for (int column : shown) {
                String cell = row.get(column).strip().replaceAll(" +", " ");
                lines.addAll(Terminal.wrap(header().get(column) + ": " + cell, width));
            }
        }
        return lines;
    }

    private List<String> header() {
        return rows.get(0);
    }

    private List<List<String>> body() {
        return rows.subList(1, rows.size());
    }

    private int widestIn(int column) {
        return rows.stream()
                .mapToInt(row -> Terminal.widthOf(row.get(column)))
                .max()
                .orElseThrow();
    }

    private static long total(List<Integer> shown, int[] widths) {
        return shown.stream().mapToLong(column -> widths[column] + GAP.length()).sum() - GAP.length();
    }
}
