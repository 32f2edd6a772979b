package io.sotto.table;

import static io.sotto.table.Tables.check;
import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.problems;
import static io.sotto.table.Tables.rows;
import static io.sotto.table.Tables.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.sotto.dataset.Dataset;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest {
    private static final Dataset VISITS = dataset("""
            columns:
              city: {type: category, values: [Zürich, Besançon]}
              cost: {type: decimal, min: 0, max: 5000, scale: 2, source: Cost (€)}
              day: {type: date, min: 2020-01-01, max: 2026-12-31}
              paid: {type: boolean}""");
    private static final String HEADER = "city,Cost (€),day,paid\n";
    private static final String BODY = "Zürich,1234.5,2024-01-31,true\nBesançon,7,2024-03-04,false\n";
    private static final String CLEAN = HEADER + BODY;
    private static final List<String> ROWS =
            List.of("Zürich|1234.50|2024-01-31|true", "Besançon|7.00|2024-03-04|false");

    @TempDir
    Path directory;

    static Stream<Named<byte[]>> forms() throws IOException {
        String european = CLEAN.replace(',', ';').replace("1234.5", "1.234,50");
        Stream<Named<byte[]>> encodings = Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
                .map(name -> named(name + " marked", ("\uFEFF" + CLEAN).getBytes(Charset.forName(name))));
        Stream<Named<byte[]>> unmarked = Stream.of("UTF-16LE", "UTF-16BE", "windows-1252")
                .map(name -> named(name, CLEAN.getBytes(Charset.forName(name))));
        Stream<Named<byte[]>> layouts = Stream.of(
                        named("decomposed", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
                        named("CRLF", CLEAN.replace("\n", "\r\n")),
                        named("CR", CLEAN.replace('\n', '\r').strip()),
                        named("tabs", CLEAN.replace(',', '\t')),
                        named("semicolons", european),
                        named("spaced thousands", european.replace("1.234", "1\u202F234")),
                        named("quoted thousands", CLEAN.replace("1234.5", " \"1,234.50\"")),
                        named("sep line", "sep=:\n" + CLEAN.replace(',', ':')),
                        named("sep line, no header", "sep=;\n" + BODY.replace(',', ';')),
                        named("title", "The 5\" report,,,\n,,,\n# by city, day\n" + CLEAN),
                        named("empty rows", CLEAN.replace("\n", "\n\n  \n,,,\n")),
                        named("no header", BODY),
                        named("heading over two lines", CLEAN.replace("Cost (€)", "\"COST\n(€) \"")),
                        named("trailing separators", CLEAN.replace("\n", ",\n")),
                        named(
                                "other columns",
                                "paid,x,day,cost,city\nyes,,2024-01-31,1234.5,Zürich\nN,,2024-03-04,7,Besançon"),
                        named(
                                "day first",
                                CLEAN.replace("2024-01-31", "31/01/2024").replace("2024-03-04", "04/03/2024")),
                        named(
                                "month first",
                                CLEAN.replace("2024-01-31", "1/31/24").replace("2024-03-04", "3/4/24")))
                .map(form -> named(form.getName(), form.getPayload().getBytes(UTF_8)));
        return Stream.of(encodings, unmarked, layouts, Stream.of(named("gzip", gzip(CLEAN))))
                .flatMap(forms -> forms);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameRowsAndPinsAFormatThatReadsItAgain(byte[] saved) {
        Path file = write(directory, saved);
        TableCheck check = check(VISITS, file);
        assertThat(rows(check)).isEqualTo(ROWS);
        assertThat(check.report().problems()).isEmpty();
        for (int load = 0; load < 2; load++) {
            try (HolderTable table = HolderTable.load(VISITS, file.toString(), directory)) {
                assertThat(table.report()).isEqualTo(check.report());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2024-01-31 | 03/04/2024   | line 2, column 'day' has an ambiguous date | dates   | dmy
            2024-0\\d-\\d+ | 45355    | serial number                              | dates   | excel
            2024-0\\d-\\d+ | 24/01/31 | year first                                 | dates   | ymd
            1234.5     | "1,234"      | line 2, column 'cost' has a number         | decimal | point
            (?s)true.*false | `"true\\\\nZürich,1,2024-01-01,false"` | opens a double quote | multiline | false
            city.*     | a,b,c,d      | line 1 looks like a header                 | header  | false
            ,          | ~            | Is it the right file?                      | separator | ~
            """)
    void anAmbiguityNamesItsCauseAndTheSettingThatSettlesIt(
            String regex, String replacement, String cause, String key, String value) {
        String file = write(directory, CLEAN.replaceAll(regex, replacement).replace("\\n", "\n"))
                .toString();
        assertThatThrownBy(() -> TableCheck.of(VISITS, file, Map.of()))
                .hasMessageContainingAll(cause, "Set '" + key + "'");
        assertThat(TableCheck.of(VISITS, file, Map.of(key, value)).report().rowCount())
                .isGreaterThanOrEqualTo(2);
    }

    @Test
    void aCodePageThatIsNotWesternMustBeNamed() {
        Dataset cities = dataset("columns: {city: {type: text}}");
        Path file = write(directory, "city\nМосква\nКазань\n".getBytes(Charset.forName("windows-1251")));
        assertThatThrownBy(() -> check(cities, file)).hasMessageContaining("Set 'encoding'");
        assertThat(rows(TableCheck.of(cities, file.toString(), Map.of("encoding", "cp1251"))))
                .containsExactly("Москва", "Казань");
    }

    @Test
    void aFaultyHeaderIsRefused() {
        assertThatThrownBy(() -> check(VISITS, write(directory, CLEAN.replace("city", "ctiy"))))
                .hasMessageContaining("no column 'city' (is it 'ctiy'?)");
        assertThatThrownBy(() -> check(VISITS, write(directory, CLEAN.replace("paid", "paid,DAY"))))
                .hasMessageContaining("'day' twice");
    }

    @Test
    void aFileThatIsCutShortOrOfAnotherKindIsRefused() throws IOException {
        byte[] whole = gzip(CLEAN);
        assertThatThrownBy(() -> check(VISITS, write(directory, Arrays.copyOf(whole, whole.length - 9))))
                .hasMessageContaining("cut short");
        Map.of("d0cf11e0a1b1", ".xls", "504b03040000", "xlsx", "504152311504", "Parquet", "28b52ffd0000", "gzip")
                .forEach((magic, word) -> assertThatThrownBy(() ->
                                check(VISITS, write(directory, HexFormat.of().parseHex(magic))))
                        .isInstanceOf(TableException.class)
                        .hasMessageContaining(word));
        assertThatThrownBy(() -> check(VISITS, directory)).hasMessageContaining("not a regular file");
    }

    @Test
    void oddLinesAreLeftOutAndReported() {
        String tooLong = "x".repeat(9 << 20) + "\n";
        TableCheck check = check(
                VISITS, write(directory, HEADER + "Zürich,1,5,2024-01-01,true\n" + tooLong + CLEAN + "(2 rows)\n"));
        assertThat(rows(check)).isEqualTo(ROWS);
        assertThat(problems(check.report()))
                .containsExactly("wrong_width 2 [2, 7]", "too_long 1 [3]", "repeated_header 1 [4]");
    }

    @Test
    void aLateUnreadableCellIsReportedWithItsLine() {
        TableCheck check = check(
                dataset("columns: {n: {type: integer, min: 0, max: 9}}"),
                write(directory, "n\n" + "1\n".repeat(1_000) + "abc\n"));
        assertThat(check.report().rowCount()).isEqualTo(1_001);
        assertThat(problems(check.report())).containsExactly("unreadable n 1 [1002]");
    }
}
