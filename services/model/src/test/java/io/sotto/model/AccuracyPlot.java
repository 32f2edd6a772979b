package io.sotto.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Two panels of scores against epsilon, side by side: a dot for each run, and a line through the means. */
final class AccuracyPlot {
    /** {@code draws} has the runs' scores for each epsilon. */
    record Series(String name, List<List<Double>> draws) {
        double mean(int at) {
            return draws.get(at).stream().mapToDouble(score -> score).average().orElseThrow();
        }
    }

    record Scale(double low, double high, double tick, double baseline, String baselineName) {
        /** A score below the scale is drawn on its edge. */
        double y(double score) {
            return TOP + HEIGHT * (high - Math.max(low, score)) / (high - low);
        }
    }

    private static final int TOP = 44;
    private static final int HEIGHT = 260;
    private static final int WIDTH = 340;
    private static final int PANEL_WIDTH = 420;
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00");

    private final List<Double> epsilons;
    private final StringBuilder body = new StringBuilder();
    private int left = 56;

    AccuracyPlot(List<Double> epsilons) {
        this.epsilons = epsilons;
    }

    void panel(String title, Scale scale, List<Series> methods) {
        text(left, 24, "start", "#111", title);
        for (double tick = scale.low(); tick < scale.high() + scale.tick() / 2; tick += scale.tick()) {
            line(left, scale.y(tick), left + WIDTH, scale.y(tick), "stroke='#e4e4e4'");
            text(left - 8, scale.y(tick) + 4, "end", "#555", String.format(Locale.ROOT, "%.1f", tick));
        }
        for (int at = 0; at < epsilons.size(); at++) {
            String label =
                    BigDecimal.valueOf(epsilons.get(at)).stripTrailingZeros().toPlainString();
            text(x(at), TOP + HEIGHT + 20, "middle", "#555", label);
        }
        text(left + WIDTH / 2.0, TOP + HEIGHT + 40, "middle", "#555", "epsilon");
        double baseline = scale.y(scale.baseline());
        line(left, baseline, left + WIDTH, baseline, "stroke='#777' stroke-dasharray='4 4'");
        text(left + WIDTH, baseline + 15, "end", "#555", scale.baselineName());
        for (int method = 0; method < methods.size(); method++) {
            draw(methods.get(method), scale, COLOURS.get(method));
            text(
                    left + WIDTH,
                    TOP + HEIGHT - 30 + 18 * method,
                    "end",
                    COLOURS.get(method),
                    methods.get(method).name());
        }
        left += PANEL_WIDTH;
    }

    String svg() {
        return """
                <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 840 360' font-family='sans-serif' font-size='13'>
                <title>Test scores on Adult against epsilon, for each training method</title>
                <rect width='840' height='360' fill='#fff'/>
                %s</svg>
                """.formatted(body);
    }

    private void draw(Series series, Scale scale, String colour) {
        for (int at = 0; at < epsilons.size(); at++) {
            for (double score : series.draws().get(at)) {
                body.append(String.format(
                        Locale.ROOT,
                        "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s' opacity='0.45'/>\n",
                        x(at),
                        scale.y(score),
                        colour));
            }
            if (at > 0) {
                String stroke = "stroke='" + colour + "' stroke-width='2'";
                line(x(at - 1), scale.y(series.mean(at - 1)), x(at), scale.y(series.mean(at)), stroke);
            }
        }
    }

    private double x(int at) {
        double span = Math.log(epsilons.get(epsilons.size() - 1) / epsilons.get(0));
        return left + 16 + (WIDTH - 32) * Math.log(epsilons.get(at) / epsilons.get(0)) / span;
    }

    private void line(double x1, double y1, double x2, double y2, String stroke) {
        body.append(String.format(Locale.ROOT, "<path d='M%.1f %.1fL%.1f %.1f' %s/>\n", x1, y1, x2, y2, stroke));
    }

    private void text(double x, double y, String anchor, String colour, String words) {
        body.append(String.format(
                Locale.ROOT,
                "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>\n",
                x,
                y,
                anchor,
                colour,
                words));
    }
}
