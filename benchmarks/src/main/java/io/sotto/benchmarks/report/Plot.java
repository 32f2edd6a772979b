package io.sotto.benchmarks.report;

import io.sotto.benchmarks.workload.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws whichever of four panels the rows have figures for: the peer, parties, round trips, and the error. */
public final class Plot {
    private static final int WIDTH = 900;
    private static final int MARGIN = 20;
    private static final int LINE = 24;
    private static final int PANEL_HEIGHT = 200;
    private static final Set<Task> HISTOGRAMS = Set.of(Task.W5, Task.LOCAL_SHARE, Task.LOCAL_FULL);

    /** One line for each workload that was measured at several values of x. */
    private record Panel(
            String title,
            String across,
            Map<Task, List<Row>> lines,
            ToDoubleFunction<Row> x,
            ToDoubleFunction<Row> y,
            boolean ofTime) {
        DoubleStream all(ToDoubleFunction<Row> figure) {
            return lines.values().stream().flatMap(List::stream).mapToDouble(figure);
        }
    }

    private final Svg svg = new Svg();
    private final List<Row> rows;
    private double top = MARGIN;

    /** Of several rows for the same case, the first counts. */
    private Plot(List<Row> all) {
        this.rows = all.stream()
                .collect(Collectors.toMap(
                        row -> List.of(row.task(), row.parties(), row.rttMillis()),
                        row -> row,
                        (first, later) -> first))
                .values()
                .stream()
                .sorted(Comparator.comparing(Row::task)
                        .thenComparing(Row::parties)
                        .thenComparing(Row::rttMillis))
                .toList();
    }

    public static String svg(List<Row> rows, Peer peer) {
        Plot plot = new Plot(rows);
        plot.drawBeside(peer);
        plot.drawGrowth();
        if (plot.top == MARGIN) {
            throw new IllegalArgumentException(
                    "there is nothing to draw: give --peer, or figures for several numbers of parties or round trips");
        }
        return plot.svg.document("Sotto's speed and accuracy", WIDTH, (int) plot.top);
    }

    private void drawBeside(Peer peer) {
        List<Row> compared =
                rows.stream().filter(row -> peer.secondsFor(row).isPresent()).toList();
        if (compared.isEmpty()) {
            return;
        }
        ToDoubleFunction<Row> theirs = row -> peer.secondsFor(row).orElseThrow();
        Axis time = Axis.ofDecades(
                compared.stream().flatMapToDouble(row -> DoubleStream.of(row.seconds(), theirs.applyAsDouble(row))),
                250,
                WIDTH - 110);
        svg.text(MARGIN, top, "title", "start", "Wall time with three parties");
        key(time.from() + 80, top, "c0", "Sotto");
        key(time.from() + 170, top, "c5", peer.name());
        svg.text(WIDTH - MARGIN, top, "ink", "end", "ratio");
        double bottom = top + LINE * (compared.size() + 0.6);
        for (double tick : time.ticks()) {
            svg.line(time.place(tick), top + 14, time.place(tick), bottom, "grid", 1);
            svg.text(time.place(tick), bottom + 12, "ink", "middle", Figures.time(tick));
        }
        for (Row row : compared) {
            top += LINE;
            double peerSeconds = theirs.applyAsDouble(row);
            double own = time.place(row.seconds());
            svg.text(MARGIN, top, "ink", "start", row.task().description());
            svg.line(own, top, time.place(peerSeconds), top, "grid", 3);
            svg.dot(time.place(peerSeconds), top, "c5");
            svg.dot(own, top, "c0");
            svg.text(Math.min(own, time.place(peerSeconds)) - 9, top, "c0", "end", Figures.time(row.seconds()));
            svg.text(Math.max(own, time.place(peerSeconds)) + 9, top, "c5", "start", Figures.time(peerSeconds));
            svg.text(WIDTH - MARGIN, top, "title", "end", Figures.rounded(peerSeconds / row.seconds(), 2) + " ×");
        }
        top = bottom + 2 * LINE;
    }

    private void drawGrowth() {
        Predicate<Row> undelayed = row -> row.rttMillis() == 0;
        Predicate<Row> histogram = undelayed.and(row -> HISTOGRAMS.contains(row.task()));
        List<Panel> panels = new ArrayList<>(List.of(
                new Panel("Time by parties", "parties", lines(undelayed), Row::parties, Row::seconds, true),
                new Panel(
                        "Time by distance, three parties",
                        "added round trip, ms",
                        lines(row -> row.parties() == 3),
                        Row::rttMillis,
                        Row::seconds,
                        true),
                new Panel(
                        "RMS error of a cell, epsilon 1",
                        "parties",
                        lines(histogram),
                        Row::parties,
                        Row::error,
                        false)));
        panels.removeIf(panel -> panel.lines().isEmpty());
        if (panels.isEmpty()) {
            return;
        }
        List<Task> tasks = panels.stream()
                .flatMap(panel -> panel.lines().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        double width = (WIDTH - MARGIN) / (double) panels.size();
        for (int index = 0; index < panels.size(); index++) {
            draw(panels.get(index), MARGIN + index * width, width, tasks);
        }
        top += PANEL_HEIGHT + 3.5 * LINE;
        for (int index = 0; index < tasks.size(); index++) {
            int line = index / 3;
            Task task = tasks.get(index);
            key(
                    MARGIN + 4 + index % 3 * (WIDTH - MARGIN) / 3.0,
                    top + line * LINE,
                    colour(task, tasks),
                    task.description());
        }
        top += LINE * Math.ceil(tasks.size() / 3.0);
    }

    private Map<Task, List<Row>> lines(Predicate<Row> wanted) {
        Map<Task, List<Row>> lines = rows.stream()
                .filter(wanted)
                .collect(Collectors.groupingBy(Row::task, TreeMap::new, Collectors.toList()));
        lines.values().removeIf(line -> line.size() < 2);
        return lines;
    }

    private void draw(Panel panel, double left, double width, List<Task> tasks) {
        double bottom = top + LINE + PANEL_HEIGHT;
        Axis across = Axis.at(panel.all(panel.x()), left + 56, left + width - 30);
        Axis up = panel.ofTime()
                ? Axis.ofDecades(panel.all(panel.y()), bottom, top + LINE)
                : Axis.fromZero(panel.all(panel.y()), bottom, top + LINE);
        svg.text(left, top, "title", "start", panel.title());
        for (double tick : up.ticks()) {
            svg.line(across.from(), up.place(tick), across.to(), up.place(tick), "grid", 1);
            String label = panel.ofTime() ? Figures.time(tick) : Figures.rounded(tick, 2);
            svg.text(across.from() - 9, up.place(tick), "ink", "end", label);
        }
        across.ticks()
                .forEach(tick -> svg.text(across.place(tick), bottom + 14, "ink", "middle", Figures.rounded(tick, 5)));
        svg.text((across.from() + across.to()) / 2, bottom + 32, "ink", "middle", panel.across());
        panel.lines().forEach((task, line) -> {
            double[] x = line.stream().mapToDouble(panel.x()).map(across::place).toArray();
            double[] y = line.stream().mapToDouble(panel.y()).map(up::place).toArray();
            for (int point = 0; point < x.length; point++) {
                svg.dot(x[point], y[point], colour(task, tasks));
                if (point > 0) {
                    svg.line(x[point - 1], y[point - 1], x[point], y[point], colour(task, tasks), 2);
                }
            }
        });
    }

    private void key(double x, double y, String colour, String label) {
        svg.dot(x, y, colour);
        svg.text(x + 10, y, "ink", "start", label);
    }

    private static String colour(Task task, List<Task> tasks) {
        return "c" + tasks.indexOf(task) % Svg.COLOURS;
    }
}
