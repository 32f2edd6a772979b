package io.sotto.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder.VectorGraphicsFormat;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.ChartTheme;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Panels of scores against epsilon, side by side: a dot for each run, and a line through the means. */
final class AccuracyPlot {
    /** {@code draws} has the runs' scores for each epsilon. */
    record Series(String name, List<List<Double>> draws) {
        double mean(int at) {
            return draws.get(at).stream().mapToDouble(score -> score).average().orElseThrow();
        }
    }

    /** A score below {@code low} is drawn there. */
    record Scale(double low, double baseline, String baselineName) {}

    private static final int SIDE = 420;

    private final List<Double> epsilons;
    private final StringBuilder pictures = new StringBuilder();
    private int width;

    AccuracyPlot(List<Double> epsilons) {
        this.epsilons = epsilons;
    }

    void panel(String title, Scale scale, List<Series> methods) throws IOException {
        XYChart chart = new XYChart(SIDE, SIDE, ChartTheme.Matlab);
        chart.setTitle(title);
        chart.setXAxisTitle("epsilon");
        chart.getStyler().setXAxisLogarithmic(true).setYAxisMin(scale.low()).setLegendPosition(LegendPosition.InsideSE);
        chart.addSeries(scale.baselineName(), epsilons, Collections.nCopies(epsilons.size(), scale.baseline()));
        for (Series method : methods) {
            chart.addSeries(
                    method.name(),
                    epsilons,
                    IntStream.range(0, epsilons.size())
                            .mapToObj(at -> Math.max(scale.low(), method.mean(at)))
                            .toList());
            chart.addSeries(
                            method.name() + ", each run",
                            epsilons.stream()
                                    .flatMap(epsilon ->
                                            method.draws().get(0).stream().map(run -> epsilon))
                                    .toList(),
                            method.draws().stream()
                                    .flatMap(List::stream)
                                    .map(score -> Math.max(scale.low(), score))
                                    .toList())
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                    .setMarker(SeriesMarkers.CIRCLE);
        }
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        VectorGraphicsEncoder.saveVectorGraphic(chart, picture, VectorGraphicsFormat.SVG);
        pictures.append("<image x='%s' width='%s' height='%s' href='data:image/svg+xml;base64,%s'/>\n"
                .formatted(width, SIDE, SIDE, Base64.getEncoder().encodeToString(picture.toByteArray())));
        width += SIDE;
    }

    void write(Path file) throws IOException {
        Files.writeString(
                file,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s'>\n%s</svg>\n"
                        .formatted(width, SIDE, pictures));
    }
}
