package io.sotto.cli.holder;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.Terminal;
import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.table.FlawSummary;
import io.sotto.table.LoadReport;
import io.sotto.table.TableCheck;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto check}. */
@Command(name = "check", description = "Shows how a holder's table is read. Works offline; the output is private.")
public final class CheckCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Parameters(index = "0", paramLabel = "DATASET.yaml", description = "The dataset file.")
    Path datasetFile;

    @Parameters(index = "1", paramLabel = "FILE", description = FormatOptions.SOURCE)
    String source;

    @Option(names = "--rows", description = "Also print the rows as they are kept.")
    boolean rows;

    @Mixin
    FormatOptions format;

    @Override
    public Integer call() throws IOException {
        Dataset dataset = DatasetFile.read(datasetFile);
        TableCheck check = TableCheck.of(dataset, source, format.given());
        if (output.isJson()) {
            printJson(check, output.out());
        } else {
            printText(dataset, check, output.out());
        }
        return 0;
    }

    private void printText(Dataset dataset, TableCheck check, PrintWriter out) {
        LoadReport report = check.report();
        report.summary().forEach(out::println);
        for (FlawSummary problem : report.problems()) {
            String examples = problem.examples().isEmpty()
                    ? ""
                    : ". For example: '" + String.join("', '", problem.examples()) + "'";
            out.println(Terminal.printable(problem.message() + examples));
        }
        if (report.problems().isEmpty()) {
            out.println("No problems.");
        }
        if (rows) {
            out.println();
            out.println(tabbed(dataset.columns().stream().map(Column::name)));
            check.forEachRow(row -> out.println(tabbed(row.values().stream()
                    .map(value -> value instanceof BigDecimal number
                            ? number.toPlainString()
                            : Objects.toString(value, "")))));
        }
    }

    private static String tabbed(Stream<String> cells) {
        return cells.map(Terminal::printable).collect(Collectors.joining("\t"));
    }

    /** Streamed, as the rows need not fit in memory. */
    private void printJson(TableCheck check, PrintWriter out) throws IOException {
        JsonGenerator document = JsonMapper.builder()
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .build()
                .createGenerator(out);
        LoadReport report = check.report();
        document.writeStartObject();
        document.writeNumberField("row_count", report.rowCount());
        document.writeObjectField("format", report.format());
        document.writeArrayFieldStart("problems");
        for (FlawSummary problem : report.problems()) {
            document.writeStartObject();
            document.writeStringField("kind", problem.kind());
            document.writeStringField("column", problem.column().orElse(null));
            document.writeNumberField("count", problem.count());
            document.writeObjectField("lines", problem.lines());
            document.writeObjectField("examples", problem.examples());
            document.writeStringField("message", problem.message());
            document.writeEndObject();
        }
        document.writeEndArray();
        if (rows) {
            document.writeArrayFieldStart("rows");
            check.forEachRow(row -> write(document, row));
            document.writeEndArray();
        }
        document.writeEndObject();
        document.flush();
        out.println();
    }

    private static void write(JsonGenerator document, Object value) {
        try {
            document.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
