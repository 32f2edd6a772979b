package io.sotto.benchmarks.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.sotto.benchmarks.workload.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Rows in a file, under a header. */
public final class Csv {
    private static final String HEADER = "workload,parties,rtt_ms,runs,seconds,cpu_seconds,broker_cpu_seconds,"
            + "rounds,bytes,most_bytes,error,steady";

    private Csv() {}

    public static void write(Path file, List<Row> rows) throws IOException {
        try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            out.writeRecord(HEADER.split(",", -1));
            for (Row row : rows) {
                out.writeRecord(Stream.of(
                                row.task(),
                                row.parties(),
                                row.rttMillis(),
                                row.runs(),
                                Figures.rounded(row.seconds(), 4),
                                Figures.rounded(row.cpuSeconds(), 4),
                                Figures.rounded(row.brokerCpuSeconds(), 4),
                                row.rounds(),
                                row.bytes(),
                                row.mostBytes(),
                                Figures.rounded(row.error(), 4),
                                row.steady())
                        .map(String::valueOf)
                        .toList());
            }
        }
    }

    public static List<Row> rows(Path file) throws IOException {
        return read(
                file,
                line -> new Row(
                        Task.named(text(line, "workload")),
                        (int) positive(line, "parties"),
                        (int) number(line, "rtt_ms"),
                        (int) positive(line, "runs"),
                        positive(line, "seconds"),
                        number(line, "cpu_seconds"),
                        number(line, "broker_cpu_seconds"),
                        (int) number(line, "rounds"),
                        (long) number(line, "bytes"),
                        (long) number(line, "most_bytes"),
                        number(line, "error"),
                        text(line, "steady").equalsIgnoreCase("true")));
    }

    static <T> List<T> read(Path file, Function<NamedCsvRecord, T> parse) throws IOException {
        List<T> parsed = new ArrayList<>();
        try (CsvReader<NamedCsvRecord> lines =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            for (NamedCsvRecord line : lines) {
                try {
                    parsed.add(parse.apply(line));
                } catch (IllegalArgumentException wrong) {
                    throw new IllegalArgumentException(
                            file + ", line " + line.getStartingLineNumber() + ": " + wrong.getMessage(), wrong);
                }
            }
        } catch (CsvParseException malformed) {
            throw new IllegalArgumentException(file + " is not comma-separated: " + malformed.getMessage(), malformed);
        }
        if (parsed.isEmpty()) {
            throw new IllegalArgumentException(file + " has no rows under a header");
        }
        return parsed;
    }

    static String text(NamedCsvRecord line, String column) {
        return line.findField(column)
                .orElseThrow(() -> new IllegalArgumentException("there is no column '" + column + "'"))
                .strip();
    }

    static double positive(NamedCsvRecord line, String column) {
        double number = number(line, column);
        if (number == 0) {
            throw new IllegalArgumentException(column + " must be above 0");
        }
        return number;
    }

    private static double number(NamedCsvRecord line, String column) {
        String text = text(line, column);
        if (!text.matches("(\\d{1,18}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
            throw new IllegalArgumentException(column + " must be a number from 0 up, not '" + text + "'");
        }
        return Double.parseDouble(text);
    }
}
