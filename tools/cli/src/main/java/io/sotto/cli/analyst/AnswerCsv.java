package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.sotto.cli.terminal.Terminal;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** An answer's rows as CSV in which no text can act as a formula. */
public final class AnswerCsv {
    /** At the start, or after a character at which a spreadsheet in another locale would split the cell. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[=+\\-@＝＋－＠])");

    /** A row of one NULL must not become an empty line, which readers skip. */
    private static final QuoteStrategy LONE_EMPTY = de.siegmar.fastcsv.writer.QuoteStrategies.EMPTY;

    private AnswerCsv() {}

    public static void write(JsonNode answer, Writer out) throws IOException {
        CsvWriter.CsvWriterBuilder format = CsvWriter.builder().lineDelimiter(LineDelimiter.LF);
        CsvWriter csv = (answer.path("columns").size() == 1 ? format.quoteStrategy(LONE_EMPTY) : format).build(out);
        csv.writeRecord(
                answer.path("columns").valueStream().map(AnswerCsv::cell).toList());
        for (JsonNode row : answer.path("rows")) {
            csv.writeRecord(row.valueStream().map(AnswerCsv::cell).toList());
        }
        csv.flush();
    }

    private static String cell(JsonNode value) {
        if (value.isTextual() || value.isArray()) {
            return FORMULA.matcher(Terminal.printable(Figures.plain(value))).replaceAll("$1'");
        }
        return value.isNull() ? "" : Figures.plain(value);
    }
}
