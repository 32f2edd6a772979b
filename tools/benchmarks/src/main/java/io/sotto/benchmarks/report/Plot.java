package io.sotto.benchmarks.report;

import io.sotto.benchmarks.workload.Task;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder.VectorGraphicsFormat;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler.ChartTheme;

/** Draws whichever of four panels the rows have figures for: the peer, parties, round trips, and the error. */
public final class Plot {
    private static final int WIDTH = 900;
    private static final int PANEL_HEIGHT = 300;
    private static final Set<Task> HISTOGRAMS = Set.of(Task.W5, Task.LOCAL_SHARE, Task.LOCAL_FULL);

    private final List<Row> rows;
    private final List<Chart<?, ?>> panels = new ArrayList<>();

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

    public static void write(List<Row> rows, Peer peer, Path file) throws IOException {
        List<Chart<?, ?>> panels = panels(rows, peer);
        StringBuilder page = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s'>\n"
                .formatted(WIDTH, PANEL_HEIGHT * panels.size()));
        // A picture for each panel, since XChart draws its axes only at a page's origin.
        for (int at = 0; at < panels.size(); at++) {
            ByteArrayOutputStream picture = new ByteArrayOutputStream();
            VectorGraphicsEncoder.saveVectorGraphic(panels.get(at), picture, VectorGraphicsFormat.SVG);
            page.append("<image y='%s' width='%s' height='%s' href='data:image/svg+xml;base64,%s'/>\n"
                    .formatted(
                            at * PANEL_HEIGHT,
                            WIDTH,
                            PANEL_HEIGHT,
                            Base64.getEncoder().encodeToString(picture.toByteArray())));
        }
        Files.writeString(file, page.append("</svg>\n"));
    }

    public static List<Chart<?, ?>> panels(List<Row> rows, Peer peer) {
        Plot plot = new Plot(rows);
        plot.compareWith(peer);
        Predicate<Row> undelayed = row -> row.rttMillis() == 0;
        plot.lines("Time by parties", "parties", undelayed, Row::parties, true);
        plot.lines(
                "Time by distance, three parties",
                "added round trip, ms",
                row -> row.parties() == 3,
                Row::rttMillis,
                true);
        plot.lines(
                "RMS error of a cell, epsilon 1",
                "parties",
                undelayed.and(row -> HISTOGRAMS.contains(row.task())),
                Row::parties,
                false);
        if (plot.panels.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is nothing to draw: give --peer, or figures for several numbers of parties or round trips");
        }
        return plot.panels;
    }

    private void compareWith(Peer peer) {
        List<Row> compared =
                rows.stream().filter(row -> peer.secondsFor(row).isPresent()).toList();
        if (compared.isEmpty()) {
            return;
        }
        CategoryChart chart = new CategoryChart(WIDTH, PANEL_HEIGHT, ChartTheme.Matlab);
        chart.setTitle("Times as fast as " + peer.name() + ", with three parties");
        chart.getStyler().setLabelsVisible(true).setDecimalPattern("0.#").setLegendVisible(false);
        chart.addSeries(
                "ratio",
                compared.stream().map(row -> row.task().toString()).toList(),
                compared.stream()
                        .map(row -> peer.secondsFor(row).orElseThrow() / row.seconds())
                        .toList());
        panels.add(chart);
    }

    /** One line for each workload that was measured at several values of x. */
    private void lines(String title, String across, Predicate<Row> wanted, Function<Row, Integer> x, boolean ofTime) {
        XYChart chart = new XYChart(WIDTH, PANEL_HEIGHT, ChartTheme.Matlab);
        chart.setTitle(title);
        chart.setXAxisTitle(across);
        if (ofTime) {
            // Only powers of ten are labelled, so the axis runs from one to another.
            DoubleSummaryStatistics digits = rows.stream()
                    .filter(wanted)
                    .mapToDouble(row -> Math.log10(row.seconds()))
                    .summaryStatistics();
            chart.setYAxisTitle("seconds");
            chart.getStyler()
                    .setYAxisLogarithmic(true)
                    .setYAxisMin(Math.pow(10, Math.floor(digits.getMin())))
                    .setYAxisMax(Math.pow(10, Math.floor(digits.getMax()) + 1));
        }
        rows.stream()
                .filter(wanted)
                .collect(Collectors.groupingBy(Row::task, TreeMap::new, Collectors.toList()))
                .forEach((task, line) -> {
                    if (line.size() > 1) {
                        chart.addSeries(
                                task.description(),
                                line.stream().map(x).toList(),
                                line.stream()
                                        .map(row -> ofTime ? row.seconds() : row.error())
                                        .toList());
                    }
                });
        if (!chart.getSeriesMap().isEmpty()) {
            panels.add(chart);
        }
    }
}
