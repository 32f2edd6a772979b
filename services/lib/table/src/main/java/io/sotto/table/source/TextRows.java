package io.sotto.table.source;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import io.sotto.table.cell.Flaw;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of delimited text. The CSV parser sees one record at a time, so no record can change how another is
 * read. A record is one line or, with {@code multiline}, the fewest lines that hold an even number of quotes.
 */
final class TextRows implements RowCursor {
    /** A code point that Unicode keeps out of text. */
    private static final char NO_QUOTE = 0xFFFF;

    private final Lines lines;
    private final int skip;
    private final boolean multiline;
    private final CsvReaderBuilder quoting;
    private final CsvReaderBuilder literal;
    private final StringArrayHandler handler = StringArrayHandler.of();
    private String record = "";

    TextRows(Lines lines, Settings settings) {
        this.lines = lines;
        this.skip = settings.skip();
        this.multiline = settings.isOn(Setting.MULTILINE);
        this.quoting = CsvReader.builder()
                .fieldSeparator(settings.separator())
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false);
        this.literal = CsvReader.builder().fieldSeparator(settings.separator()).quoteCharacter(NO_QUOTE);
    }

    static boolean hasOddQuotes(String text) {
        boolean odd = false;
        for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd;
    }

    @Override
    public @Nullable RawRow next() {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (lines.number() > skip) {
                    RawRow row = recordStarting(line);
                    if (row.flaw() != null || row.filledWidth() > 0) {
                        return row;
                    }
                }
            }
            return null;
        } catch (IOException e) {
            throw Location.unreadable(e);
        }
    }

    /** The text of the record last returned. */
    String recordText() {
        return record;
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException e) {
            throw Location.unreadable(e);
        }
    }

    private RawRow recordStarting(String line) throws IOException {
        long number = lines.number();
        record = line;
        if (multiline && (lines.wasTooLong() || hasOddQuotes(line))) {
            record = joined(line, number);
            List<String> cells = split(quoting);
            if (cells == null) {
                throw unbalanced(number);
            }
            return RawRow.ofText(number, cells, null);
        }
        if (lines.wasTooLong()) {
            return RawRow.ofText(number, List.of(), Flaw.TOO_LONG);
        }
        boolean quoted = line.indexOf('"') >= 0;
        List<String> cells = quoted ? split(quoting) : null;
        if (cells != null) {
            return RawRow.ofText(number, cells, null);
        }
        cells = split(literal);
        return cells == null
                ? RawRow.ofText(number, List.of(), Flaw.WRONG_WIDTH)
                : RawRow.ofText(number, cells, quoted ? Flaw.STRAY_QUOTE : null);
    }

    private String joined(String first, long number) throws IOException {
        StringBuilder text = new StringBuilder(first);
        String line;
        do {
            boolean overLimit = lines.wasTooLong() || text.length() > Lines.MAX_BYTES;
            text.append(lines.ending());
            line = lines.next();
            if (line == null || overLimit) {
                throw unbalanced(number);
            }
            text.append(line);
        } while (!hasOddQuotes(line));
        return text.toString();
    }

    /** The cells, or null unless the text is one well-formed record. */
    private @Nullable List<String> split(CsvReaderBuilder parser) {
        try {
            Iterator<String[]> records = parser.build(handler, record).iterator();
            List<String> cells = records.hasNext() ? Arrays.asList(records.next()) : List.of();
            return records.hasNext() ? null : cells;
        } catch (CsvParseException e) {
            return null;
        }
    }

    private static SourceException unbalanced(long line) {
        return SourceException.ambiguous(
                "line " + line
                        + " has a stray double quote or starts a row of over 4 MiB. As cells may hold line breaks,"
                        + " the rows after it cannot be told apart.",
                Setting.MULTILINE,
                "false if each row is one line; otherwise mend that line");
    }
}
