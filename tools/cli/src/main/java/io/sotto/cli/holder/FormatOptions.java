package io.sotto.cli.holder;

import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The format settings as flags. Whatever is not given is worked out from the table. */
final class FormatOptions {
    static final String SOURCE = "A CSV or TSV file (plain or gzipped), a Parquet file, an xlsx workbook, or"
            + " jdbc:postgresql://HOST/DATABASE?user=USER&table=TABLE.";

    private final Map<String, String> given = new HashMap<>();

    Map<String, String> given() {
        return given;
    }

    @Option(
            names = "--encoding",
            order = 1,
            paramLabel = "NAME",
            description = "Such as UTF-8, windows-1252 or Shift_JIS.")
    void encoding(String value) {
        given.put("encoding", value);
    }

    @Option(
            names = "--separator",
            order = 2,
            paramLabel = "CHARACTER",
            description = "comma, semicolon, tab, pipe, space or one character.")
    void separator(String value) {
        given.put("separator", value);
    }

    @Option(
            names = "--multiline",
            order = 3,
            paramLabel = "true|false",
            description = "Whether quoted cells may hold line breaks.")
    void multiline(String value) {
        given.put("multiline", value);
    }

    @Option(names = "--sheet", order = 4, paramLabel = "NAME", description = "The workbook's sheet.")
    void sheet(String value) {
        given.put("sheet", value);
    }

    @Option(names = "--skip", order = 5, paramLabel = "LINES", description = "The lines above the table.")
    void skip(String value) {
        given.put("skip", value);
    }

    @Option(
            names = "--header",
            order = 6,
            paramLabel = "true|false",
            description = "Whether the table starts with column names.")
    void header(String value) {
        given.put("header", value);
    }

    @Option(names = "--decimal", order = 7, paramLabel = "MARK", description = "point, comma or either.")
    void decimal(String value) {
        given.put("decimal", value);
    }

    @Option(
            names = "--dates",
            order = 8,
            paramLabel = "STYLE",
            description = "dmy, mdy, ymd, either, excel or excel1904.")
    void dates(String value) {
        given.put("dates", value);
    }
}
