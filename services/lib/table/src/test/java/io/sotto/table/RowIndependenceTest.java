package io.sotto.table;

import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.problems;
import static io.sotto.table.Tables.rows;
import static io.sotto.table.Tables.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.Dataset;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under fixed settings, a file's rows are the rows that its records give one at a time. */
class RowIndependenceTest {
    private static final Dataset NOTES =
            dataset("columns: {note: {type: text}, n: {type: decimal, min: 0, max: 9999, scale: 3}}");
    private static final String BAD_BYTES = "bad bytes";

    @TempDir
    Path directory;

    private TableCheck read(String encoding, boolean multiline, List<byte[]> records) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (byte[] record : records) {
            file.writeBytes(record);
            file.writeBytes("\n".getBytes(Charset.forName(encoding)));
        }
        Map<String, String> pinned = Map.of(
                "encoding",
                encoding,
                "separator",
                ",",
                "multiline",
                Boolean.toString(multiline),
                "skip",
                "0",
                "header",
                "false",
                "decimal",
                "either",
                "dates",
                "either");
        return TableCheck.of(NOTES, write(directory, file.toByteArray()).toString(), pinned);
    }

    private TableCheck read(boolean multiline, String... records) {
        return read(
                "UTF-8",
                multiline,
                List.of(records).stream()
                        .map(text -> text.getBytes(Charset.forName("UTF-8")))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "Shift_JIS"})
    void noLineChangesAnother(String encoding) {
        Random random = new Random(7);
        List<String> pieces =
                List.of("\"", "\"", ",", ",", "1", "234", ".", " ", "a", "#", "\\", "sep=", "\0", BAD_BYTES);
        List<byte[]> records = new ArrayList<>();
        List<String> oneAtATime = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            ByteArrayOutputStream record = new ByteArrayOutputStream();
            for (int length = random.nextInt(7); length > 0; length--) {
                String piece = pieces.get(random.nextInt(pieces.size()));
                // In each encoding, these bytes start a character and do not finish it.
                record.writeBytes(
                        piece.equals(BAD_BYTES)
                                ? new byte[] {(byte) 0xD8, (byte) 0xD8}
                                : piece.getBytes(Charset.forName(encoding)));
            }
            records.add(record.toByteArray());
            oneAtATime.addAll(rows(read(encoding, false, List.of(record.toByteArray()))));
        }
        assertThat(oneAtATime).hasSizeGreaterThan(50);
        assertThat(rows(read(encoding, false, records))).isEqualTo(oneAtATime);
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() {
        TableCheck check = read(false, "\"a,1", "b,2", "c\",3");
        assertThat(rows(check)).containsExactly("\"a|1.000", "b|2.000", "c\"|3.000");
        assertThat(problems(check.report())).containsExactly("stray_quote 1 [1]");
    }

    @Test
    void whereCellsMayHoldLineBreaksAStrayQuoteRefusesTheFile() {
        assertThat(rows(read(true, "\"a\nx,9\n\",1", "b,2"))).containsExactly("a\nx,9|1.000", "b|2.000");
        for (String stray : List.of("\"a,1", "a\",1")) {
            assertThatThrownBy(() -> read(true, "z,0", stray, "b,2", "\"c\nd\",3"))
                    .hasMessageContaining("line 2 has a stray double quote");
        }
    }

    @Test
    void aFirstRowThatLooksLikeAnotherKindOfFileIsStillARow() {
        assertThat(rows(read(false, "PAR1,1", "b,2"))).hasSize(2);
        assertThat(rows(read(false, "BZh91AY,1", "b,2"))).hasSize(2);
    }
}
