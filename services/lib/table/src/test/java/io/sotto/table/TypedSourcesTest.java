package io.sotto.table;

import static io.sotto.table.Tables.check;
import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.problems;
import static io.sotto.table.Tables.rows;
import static io.sotto.table.Tables.write;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.Dataset;
import io.sotto.table.source.DuckDb;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypedSourcesTest {
    static final Dataset VISITS = dataset("""
            columns:
              id: {type: id}
              cost: {type: decimal, min: 0, max: 5000, scale: 3, source: 'Cost "net"'}
              day: {type: date, min: 2020-01-01, max: 2026-12-31}
              paid: {type: boolean}""");

    @TempDir
    Path directory;

    private Path workbook(String... sheetsWithTheTable) throws IOException {
        Path file = directory.resolve("visits.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Read me").value(0, 0, "Notes");
            for (String name : sheetsWithTheTable) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "Visits");
                List<String> headings = List.of("id", "Cost \"net\"", "day", "paid");
                headings.forEach(heading -> sheet.value(2, 1 + headings.indexOf(heading), heading));
                sheet.value(3, 1, 7.0);
                sheet.value(3, 2, 1.234);
                sheet.value(3, 3, LocalDateTime.of(2024, 3, 4, 23, 30));
                sheet.style(3, 3).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3, 4, true);
                sheet.value(5, 1, "b_x000D_");
                sheet.value(5, 2, "12,5");
                sheet.value(6, 2, 0.1 + 0.2);
                sheet.style(6, 2).format("[Red]0.00 \"dollars\"").set();
                sheet.value(6, 3, "soon");
            }
        }
        return file;
    }

    private Path parquet(String name, String query) throws SQLException {
        Path file = directory.resolve(name);
        try (DuckDBConnection connection = DuckDb.open("", false)) {
            DuckDb.execute(
                    connection,
                    "COPY (" + query + ") TO '" + file.toString().replace("'", "''") + "' (FORMAT parquet)");
        }
        return file;
    }

    @Test
    void aWorkbookMixesTypedCellsAndText() throws IOException {
        Path file = workbook("Q1 #2");
        TableCheck check = check(VISITS, file);
        assertThat(rows(check))
                .containsExactly("7|1.234|2024-03-04|true", "b|12.500|null|null", "null|0.300|null|null");
        assertThat(problems(check.report())).containsExactly("unreadable day 1 [7]");
        for (int load = 0; load < 2; load++) {
            try (HolderTable table = HolderTable.load(VISITS, file.toString(), directory)) {
                assertThat(table.report()).isEqualTo(check.report());
            }
        }
        assertThatThrownBy(() -> HolderTable.load(VISITS, write(directory, "").toString(), directory))
                .hasMessageContainingAll("this is text, but its settings are for xlsx", "delete");
    }

    @Test
    void theHolderChoosesAmongSheetsThatFit() throws IOException {
        Path file = workbook("2023", "2024");
        assertThatThrownBy(() -> check(VISITS, file)).hasMessageContaining("Set 'sheet' to one of [2023, 2024]");
        assertThat(rows(TableCheck.of(VISITS, file.toString(), Map.of("sheet", "2024"))))
                .hasSize(3);
        assertThatThrownBy(() -> TableCheck.of(VISITS, file.toString(), Map.of("sheet", "x")))
                .hasMessageContaining("no sheet 'x'");
        assertThat(TableDescription.of(file.toString(), Map.of("sheet", "2024")).yaml())
                .contains("paid: {type: boolean}");
    }

    @Test
    void aWideRowKeepsItsCellsInPlace() throws SQLException {
        List<Integer> numbers = IntStream.range(0, 300).boxed().toList();
        Path file = parquet(
                "wide",
                numbers.stream()
                        .map(i -> "'%d' || chr(31) AS n%d".formatted(i, i))
                        .collect(joining(", ", "SELECT ", "")));
        Dataset wide = dataset(
                numbers.stream().map(i -> "n" + i + ": {type: text}").collect(joining(", ", "columns: {", "}")));
        assertThat(rows(check(wide, file)))
                .containsExactly(numbers.stream().map(String::valueOf).collect(joining("|")));
    }

    @Test
    void parquetIsReadByItsOwnNameNotAsAPattern() throws SQLException {
        parquet("it's 1.parquet", "SELECT 1 AS other");
        Path file = parquet("it's [1].parquet", """
                FROM (VALUES (7.0::DOUBLE, 1.234::FLOAT, TIMESTAMPTZ '2024-03-04 23:30:00+00', true, [1]),
                             (NULL, NULL, NULL, NULL, NULL),
                             (8, 'NaN', 'infinity', false, [])) AS t("ID", "Cost ""net""\", day, paid, extra)""");
        TableCheck check = check(VISITS, file);
        assertThat(rows(check)).containsExactly("7|1.234|2024-03-04|true", "null|null|null|null", "8|null|null|false");
        assertThat(problems(check.report())).containsExactly("unreadable cost 1 [3]", "unreadable day 1 [3]");
        assertThatThrownBy(() -> check(VISITS, directory.resolve("it's 1.parquet")))
                .hasMessageContaining("no column 'id'");
    }
}
