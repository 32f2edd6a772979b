package io.sotto.cli.audit;

import io.sotto.core.audit.Insider;
import io.sotto.core.audit.Obliviousness;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report's plots, as inline SVG. */
final class Plots {
    private static final double LEFT = 72;
    private static final double RIGHT = 418;
    private static final double TOP = 10;
    private static final double BOTTOM = 240;
    private static final double ROW_HEIGHT = 26;

    private record Point(double x, double y) {}

    private Plots() {}

    /** Each protocol's two measured bounds beside its promise. */
    static Markup epsilons(List<Finding> findings) {
        double largest = findings.stream()
                .mapToDouble(finding -> Math.max(finding.audit().insider().epsilon(), promise(finding)))
                .max()
                .orElseThrow();
        Axis x = new Axis(0, 1.1 * largest, 150, 880);
        double bottom = TOP + ROW_HEIGHT * findings.size();
        Markup plot = horizontalAxis(x, bottom, "epsilon");
        double top = TOP;
        for (Finding finding : findings) {
            Insider insider = finding.audit().insider();
            plot.add(
                    "<text x='140' y='{}' text-anchor='end'>{}</text>",
                    top + 17,
                    finding.subject().name());
            String bar = "<rect class='{}' x='150' y='{}' width='{}' height='9'/>";
            plot.add(bar, "outsider", top + 4, x.pixel(insider.outsiderEpsilon()) - x.start());
            plot.add(bar, "insider", top + 13, x.pixel(insider.epsilon()) - x.start());
            plot.add("<path class='promise' d='M{} {}v{}'/>", x.pixel(promise(finding)), top, ROW_HEIGHT);
            top += ROW_HEIGHT;
        }
        return svg(900, bottom, "Measured lower bounds on epsilon", plot);
    }

    /** Each copy's output in one run against the other. Equal points merge into a larger one. */
    static Markup likeness(Obliviousness seeds) {
        Axis x = Axis.around(seeds.first(), seeds.second(), LEFT, RIGHT);
        Axis y = new Axis(x.low(), x.high(), BOTTOM, TOP);
        Map<Point, Integer> counts = new LinkedHashMap<>();
        for (int copy = 0; copy < seeds.first().size(); copy++) {
            counts.merge(new Point(seeds.first().get(copy), seeds.second().get(copy)), 1, Integer::sum);
        }
        Markup plot = axes(x, "output of one run", y, "output of another run");
        counts.forEach((point, count) -> {
            if (x.shows(point.x()) && y.shows(point.y())) {
                plot.add(
                        "<circle cx='{}' cy='{}' r='{}'/>",
                        x.pixel(point.x()),
                        y.pixel(point.y()),
                        1.9 * Math.sqrt(count));
            }
        });
        return svg(440, BOTTOM, "Outputs of two runs under the same fixed seeds", plot);
    }

    /** The law of the insider's score under each input, and the range in which it names one. */
    static Markup scores(Insider.Guess guess) {
        Axis x = Axis.around(guess.datasetScores(), guess.neighbourScores(), LEFT, RIGHT);
        Axis y = new Axis(0, 1, BOTTOM, TOP);
        Markup plot = axes(x, "the insider's score", y, "share of trials at or below");
        plot.add(
                "<rect class='range' x='{}' y='{}' width='{}' height='{}'/>",
                x.pixel(guess.low()) - 2,
                TOP,
                x.pixel(guess.high()) - x.pixel(guess.low()) + 4,
                BOTTOM - TOP);
        plot.add("<path class='dataset' d='{}'/>", steps(guess.datasetScores(), x, y));
        plot.add("<path class='neighbour' d='{}'/>", steps(guess.neighbourScores(), x, y));
        return svg(440, BOTTOM, "The insider's score with and without the person", plot);
    }

    private static Markup steps(List<Double> values, Axis x, Axis y) {
        List<Double> sorted = values.stream().sorted().toList();
        Markup path = new Markup().add("M{} {}", x.start(), y.start());
        for (int rank = 1; rank <= sorted.size(); rank++) {
            long pixel = Math.round(x.pixel(sorted.get(rank - 1)));
            if (rank == sorted.size() || Math.round(x.pixel(sorted.get(rank))) != pixel) {
                path.add("H{}V{}", pixel, y.pixel((double) rank / sorted.size()));
            }
        }
        return path.add("H{}", x.end());
    }

    private static Markup axes(Axis x, String xLabel, Axis y, String yLabel) {
        Markup axes = horizontalAxis(x, BOTTOM, xLabel);
        for (BigDecimal tick : y.ticks()) {
            double at = y.pixel(tick.doubleValue());
            axes.add("<path class='grid' d='M{} {}H{}'/>", LEFT, at, RIGHT);
            axes.add("<text x='{}' y='{}' text-anchor='end'>{}</text>", LEFT - 6, at + 4, tick.toPlainString());
        }
        return axes.add(
                "<text transform='translate(12 {}) rotate(-90)' text-anchor='middle'>{}</text>",
                (TOP + BOTTOM) / 2,
                yLabel);
    }

    private static Markup horizontalAxis(Axis x, double bottom, String label) {
        String centred = "<text x='{}' y='{}' text-anchor='middle'>{}</text>";
        Markup axis = new Markup().add(centred, (x.start() + x.end()) / 2, bottom + 36, label);
        for (BigDecimal tick : x.ticks()) {
            double at = x.pixel(tick.doubleValue());
            axis.add("<path class='grid' d='M{} {}V{}'/>", at, TOP, bottom);
            axis.add(centred, at, bottom + 16, tick.toPlainString());
        }
        return axis;
    }

    private static Markup svg(int width, double bottom, String label, Markup content) {
        return new Markup()
                .add(
                        "<svg viewBox='0 0 {} {}' role='img' aria-label=\"{}\">{}</svg>",
                        width,
                        bottom + 44,
                        label,
                        content);
    }

    private static double promise(Finding finding) {
        return finding.audit().promise().epsilon().doubleValue();
    }
}
