package io.sotto.cli.terminal;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Small bars of block characters. */
public final class Bars {
    private static final int WIDTH = 20;
    private static final String EIGHTHS = " ▏▎▍▌▋▊▉";

    private Bars() {}

    /** One for each value, on one scale from zero. Where one is negative enough to show, all stand on an axis. */
    public static List<String> of(List<Double> values) {
        DoubleSummaryStatistics range =
                values.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        double least = Math.min(0, range.getMin());
        double span = Math.max(0, range.getMax()) - least;
        double cellsPerUnit = span > 0 ? WIDTH / span : 0;
        int cellsLeft = leftwards(-least * cellsPerUnit).length();
        return values.stream()
                .map(value -> {
                    String left = leftwards(-value * cellsPerUnit);
                    return (cellsLeft == 0 ? "" : " ".repeat(cellsLeft - left.length()) + left + "│")
                            + rightwards(value * cellsPerUnit);
                })
                .toList();
    }

    /** A part of a whole. */
    public static String share(double fraction) {
        return rightwards(WIDTH * Math.min(1, fraction));
    }

    private static String rightwards(double cells) {
        int eighths = (int) Math.round(8 * Math.max(0, cells));
        return ("█".repeat(eighths / 8) + EIGHTHS.charAt(eighths % 8)).strip();
    }

    /** Fonts have no eighths that fill a cell from its right. */
    private static String leftwards(double cells) {
        int halves = (int) Math.round(2 * Math.max(0, cells));
        return "▐".repeat(halves % 2) + "█".repeat(halves / 2);
    }
}
