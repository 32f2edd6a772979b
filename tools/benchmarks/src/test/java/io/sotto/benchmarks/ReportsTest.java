package io.sotto.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.benchmarks.cluster.Sample;
import io.sotto.benchmarks.report.Csv;
import io.sotto.benchmarks.report.Peer;
import io.sotto.benchmarks.report.Plot;
import io.sotto.benchmarks.report.Row;
import io.sotto.benchmarks.report.Table;
import io.sotto.benchmarks.workload.Task;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ReportsTest {
    private static final List<Row> ROWS = List.of(row(3, 0, 9, 0.25, 0.125), row(5, 0, 0.5), row(3, 20, 1, 2));

    @TempDir
    Path directory;

    @Test
    void rowsHoldMediansAndSurviveAFile() throws IOException {
        assertThat(ROWS).extracting(Row::seconds).containsExactly(0.25, 0.5, 1.5);
        Csv.write(directory.resolve("own.csv"), ROWS);
        assertThat(Csv.rows(directory.resolve("own.csv"))).isEqualTo(ROWS);
    }

    @Test
    void aPeerIsComparedOnlyWithThreePartiesAndNoDelay() throws IOException {
        Peer peer = Peer.read(Files.writeString(directory.resolve("other.csv"), "\uFEFFworkload,seconds\r\nw5, 3\r\n"));
        assertThat(Table.line(ROWS.get(0), peer)).matches(".* 3 +12");
        assertThat(Table.line(ROWS.get(1), peer)).endsWith("2.5E-10");
        assertThat(Table.line(ROWS.get(2), peer)).endsWith("2.5E-10");
    }

    @Test
    void eachPanelIsAWellFormedPictureWhateverThePeerIsCalled() throws Exception {
        Path own = directory.resolve("own.csv");
        Path svg = directory.resolve("plot.svg");
        Csv.write(own, ROWS);
        Path peer = Files.writeString(directory.resolve("a&b.csv"), "workload,seconds\nw5,3\n");
        assertThat(Benchmarks.commandLine().execute("plot", own.toString(), "--peer=" + peer, "--output=" + svg))
                .isZero();
        DocumentBuilderFactory offline = DocumentBuilderFactory.newInstance();
        offline.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList images = offline.newDocumentBuilder().parse(svg.toFile()).getElementsByTagName("image");
        assertThat(images.getLength()).isEqualTo(4);
        for (int at = 0; at < images.getLength(); at++) {
            String address = ((Element) images.item(at)).getAttribute("href");
            byte[] picture = Base64.getDecoder().decode(address.substring(address.indexOf(',') + 1));
            assertThat(offline.newDocumentBuilder()
                            .parse(new ByteArrayInputStream(picture))
                            .getDocumentElement()
                            .getTagName())
                    .isEqualTo("svg");
            assertThat(picture).asString(StandardCharsets.UTF_8).doesNotContain("NaN", "Infinity");
        }
        List<Chart<?, ?>> panels = Plot.panels(ROWS, Peer.read(peer));
        assertThat(panels)
                .map(Chart::getTitle)
                .zipSatisfy(
                        List.of("a&b", "Time by parties", "Time by distance", "RMS error"),
                        (title, part) -> assertThat(title).contains(part));
        assertThat(((CategoryChart) panels.get(0)).getSeriesMap().get("ratio").getYData())
                .map(Number::doubleValue)
                .containsExactly(12.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --parties=2     | workload,seconds/w1,1    | 3 to 9 parties
            --rtt=-1        | workload,seconds/w1,1    | --rtt must be
            --workloads=w8  | workload,seconds/w1,1    | 'w8' is none of the workloads
            --runs=0        | workload,seconds/w1,1    | --runs must be
            --runs=1        | workload,seconds/w1,fast | line 2: seconds must be a number
            --runs=1        | workload,time/w1,1       | no column 'seconds'
            --runs=1        | workload,seconds         | no rows
            """)
    void badInputIsRefusedBeforeAnythingStarts(String option, String peer, String complaint) throws IOException {
        Path file = Files.writeString(directory.resolve("peer.csv"), peer.replace('/', '\n'));
        StringWriter errors = new StringWriter();
        assertThat(Benchmarks.commandLine().setErr(new PrintWriter(errors)).execute(option, "--peer=" + file))
                .isEqualTo(2);
        assertThat(errors.toString()).contains(complaint);
    }

    @Test
    void anOptionBeforeASubcommandIsNotIgnored() {
        StringWriter errors = new StringWriter();
        assertThat(Benchmarks.commandLine().setErr(new PrintWriter(errors)).execute("--runs=1", "scaling"))
                .isEqualTo(2);
        assertThat(errors.toString()).contains("after the subcommand");
    }

    private static Row row(int parties, int rttMillis, double... seconds) {
        List<Sample> samples = DoubleStream.of(seconds)
                .mapToObj(time -> new Sample(time, 2, 1, 12, 1000, 1200, 2.5e-10, 0))
                .toList();
        return Row.of(Task.W5, parties, rttMillis, samples, true);
    }
}
