package io.sotto.table;

import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.problems;
import static io.sotto.table.Tables.query;
import static io.sotto.table.Tables.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.Dataset;
import io.sotto.table.format.Pin;
import io.sotto.table.source.DuckDbMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HolderTableTest {
    private static final String ALL = "SELECT COLUMNS('^c') FROM holder_rows ORDER BY ALL";
    private static final Dataset PEOPLE = dataset("""
            privacy_unit: {column: id, max_rows: 2}
            columns: {id: {type: id}, n: {type: integer, min: 0, max: 99}}""");
    private static final Dataset PAYMENTS = dataset("""
            columns:
              cost: {type: decimal, min: 0, max: 5000, scale: 3}
              day: {type: date, min: 2020-01-01, max: 2026-12-31}""");

    @TempDir
    Path directory;

    @Test
    void aWorkerWorksOutNoFormatOfItsOwn() throws IOException {
        Dataset dataset = dataset("columns: {born: {type: date, min: 2000-01-01, max: 2020-01-01}}");
        Path file = write(directory, "born\n01/02/2003\n13/02/2003\n");

        assertThatThrownBy(() -> HolderTable.loadAsWorker(
                        dataset, file.toString(), directory.resolve("second"), DuckDbMemory.ofContainer()))
                .hasMessageContainingAll("several workers", "dates=dmy", ".format.yaml");

        HolderTable.load(dataset, file.toString(), directory.resolve("first")).close();
        Files.copy(Pin.of(dataset, directory.resolve("first")).file(), Path.of(file + ".format.yaml"));
        try (HolderTable table = HolderTable.loadAsWorker(
                dataset, file.toString(), directory.resolve("second"), DuckDbMemory.ofContainer())) {
            assertThat(table.report().lines()).anyMatch(line -> line.contains("2 rows"));
        }
    }

    private HolderTable load(Dataset dataset, String text) {
        return HolderTable.load(dataset, write(directory, text).toString(), directory.resolve("state"));
    }

    private List<String> stored(Dataset dataset, String text) throws SQLException {
        try (HolderTable table = load(dataset, text)) {
            return query(table, ALL);
        }
    }

    @Test
    void storesEachTypeAndReportsWithoutCells() throws SQLException {
        Dataset dataset = dataset("""
                columns:
                  id: {type: id}
                  order: {type: integer, min: 0, max: 1}
                  'a"b': {type: decimal, min: 0, max: 9, scale: 2}
                  default: {type: category, values: [Female, Male]}
                  ok: {type: boolean}
                  day: {type: date, min: 2020-01-01, max: 2026-12-31}
                  note: {type: text}""");
        try (HolderTable table = load(dataset, """
                id,order,"a""b",default,ok,day,note
                A1,1000000000,.7, male,yes,2024-02-29T23:59:00-08:00,'); DROP TABLE holder_rows; --
                b2,secret,NaN,secret,,1999-01-01,
                """)) {
            assertThat(query(table, ALL))
                    .containsExactly(
                            "a1|1|70|1|true|2024-02-29|'); DROP TABLE holder_rows; --",
                            "b2|null|null|null|null|2020-01-01|null");
            assertThat(query(table, "SELECT column_name, column_type FROM (DESCRIBE holder_rows)"))
                    .containsExactly(
                            "c0|VARCHAR",
                            "c1|BIGINT",
                            "c2|BIGINT",
                            "c3|INTEGER",
                            "c4|BOOLEAN",
                            "c5|DATE",
                            "c6|VARCHAR");
            assertThat(problems(table.report()))
                    .containsExactly(
                            "unreadable order 1 [3]",
                            "clamped order 1 [2]",
                            "unreadable a\"b 1 [3]",
                            "undeclared_category default 1 [3]",
                            "clamped day 1 [3]");
            assertThat(table.report().lines() + " " + table.report().problems())
                    .contains("line 3")
                    .doesNotContain("secret");
        }
    }

    @Test
    void cannotReachFilesOrChangeSettings() throws SQLException {
        Path file = write(directory, "id,n\n1,1\n");
        try (HolderTable loaded = load(PEOPLE, "id,n\n1,1\n");
                HolderTable empty = HolderTable.empty(PEOPLE)) {
            assertThat(query(empty, ALL)).isEmpty();
            for (HolderTable table : List.of(loaded, empty)) {
                assertThatThrownBy(() -> query(table, "FROM read_csv('" + file + "')"))
                        .hasMessageContaining("disabled");
                assertThatThrownBy(() -> query(table, "SET autoload_known_extensions = true"))
                        .hasMessageContaining("locked");
            }
        }
    }

    @Test
    void aRunningQueryOutlivesAReload() throws SQLException {
        HolderTable old = load(PEOPLE, "id,n\n1,1\n");
        try (Connection running = old.connect();
                HolderTable fresh = load(PEOPLE, "id,n\n2,2\n")) {
            old.close();
            assertThat(query(running, ALL)).containsExactly("1|1");
            assertThat(query(fresh, ALL)).containsExactly("2|2");
        }
    }

    @Test
    void onePersonIsOneIdHoweverItIsSpelt() throws SQLException {
        try (HolderTable table = load(
                PEOPLE,
                "id,n\n7,1\n7.0,1\n 007,1\n7e+00,1\nJosé,1\nJOSE\u0301,1\njosé ,1\n,1\nNA,1\n1.23457E+15,1\n")) {
            assertThat(query(table, ALL)).containsExactly("7|1", "7|1", "josé|1", "josé|1");
            assertThat(problems(table.report())).contains("no_id 3 [9, 10, 11]", "over_max_rows 3 [4, 5, 8]");
        }
    }

    @Test
    void theRowsKeptIgnoreFileOrderAndOtherPeople() throws SQLException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            lines.add("p" + random.nextInt(40) + "," + random.nextInt(100));
        }
        List<String> kept = stored(PEOPLE, "id,n\n" + String.join("\n", lines));
        assertThat(kept).hasSize(80);
        for (int person = 0; person < 5; person++) {
            String id = "p" + person;
            Collections.shuffle(lines, random);
            List<String> others =
                    lines.stream().filter(line -> !line.startsWith(id + ",")).toList();
            assertThat(stored(PEOPLE, "id,n\n" + String.join("\n", others)))
                    .isEqualTo(kept.stream()
                            .filter(row -> !row.startsWith(id + "|"))
                            .toList());
        }
    }

    /** Each count is Binomial(2000, 1/2), so a fair choice leaves the range with probability under 1e-6. */
    @Test
    void theRowsKeptFavourNoValue() throws SQLException {
        StringBuilder file = new StringBuilder("id,n\n");
        for (int row = 0; row < 8_000; row++) {
            file.append(row / 4).append(',').append(row % 4).append('\n');
        }
        try (HolderTable table = load(PEOPLE, file.toString())) {
            assertThat(query(table, "SELECT count(*) FROM holder_rows GROUP BY c1"))
                    .hasSize(4)
                    .allSatisfy(count -> assertThat(Integer.parseInt(count)).isBetween(880, 1_120));
        }
    }

    @Test
    void laterLoadsUseThePinnedFormat() throws SQLException, IOException {
        String doubtful = "cost;day\n1,234;03/04/2024\n";
        assertThatThrownBy(() -> load(PAYMENTS, doubtful))
                .hasMessageContainingAll("line 2", "'decimal'", "data.csv.format.yaml");
        assertThat(stored(PAYMENTS, doubtful + "0,5;31/01/2024\n")).contains("1234|2024-04-03");
        Path pin = directory.resolve("state/formats/t.yaml");
        assertThat(pin).content().contains("version: 1", "decimal: comma", "dates: dmy");

        assertThat(stored(PAYMENTS, doubtful)).containsExactly("1234|2024-04-03");
        String american = doubtful + "0.5;01/31/2024\n";
        assertThat(stored(PAYMENTS, american)).containsExactly("1234|2024-04-03", "null|null");

        Files.delete(pin);
        assertThat(stored(PAYMENTS, american)).contains("1234000|2024-03-04");
    }

    @Test
    void statedSettingsWinAndArePinned() throws SQLException, IOException {
        stored(PAYMENTS, "cost,day\n1,31/01/2024\n");
        Path stated = Files.writeString(directory.resolve("data.csv.format.yaml"), "dates: mdy\n");
        assertThat(stored(PAYMENTS, "cost,day\n1,03/04/2024\n")).containsExactly("1000|2024-03-04");
        Files.writeString(stated, "date: mdy\n");
        assertThatThrownBy(() -> load(PAYMENTS, "cost,day\n")).hasMessageContaining("Did you mean 'dates'?");
        Files.delete(stated);
        assertThat(stored(PAYMENTS, "cost,day\n1,03/04/2024\n")).containsExactly("1000|2024-03-04");
    }

    @Test
    void whatTheFirstFileLeftOpenIsNotGuessedLater() throws SQLException {
        stored(PAYMENTS, "cost;day\n");
        try (HolderTable table = load(PAYMENTS, "cost;day\n1,234;03/04/2024\n0,5;31/01/2024\n")) {
            assertThat(query(table, ALL)).containsExactly("500|2024-01-31", "null|null");
            assertThat(problems(table.report()))
                    .containsExactly("ambiguous_number cost 1 [2]", "ambiguous_date day 1 [2]");
        }
    }

    @Test
    void aFileWithoutAHeaderKeepsItsFirstRowWhateverItHolds() throws SQLException {
        assertThat(stored(PAYMENTS, "")).isEmpty();
        assertThat(stored(PAYMENTS, "1,2024-01-01\n")).hasSize(1);
        assertThat(stored(PAYMENTS, "abc,def\n1,2024-01-01\n")).containsExactly("1000|2024-01-01", "null|null");
        assertThat(stored(PAYMENTS, "")).isEmpty();
    }

    @Test
    void aChangedExportIsRefusedWithTheWayToPinAgain() throws SQLException {
        stored(PAYMENTS, "cost,day\n");
        for (String changed : List.of("cost;day\n1;2024-01-01\n", "1,2024-01-01\n", "")) {
            assertThatThrownBy(() -> load(PAYMENTS, changed))
                    .isInstanceOf(TableException.class)
                    .hasMessageContainingAll("delete", "t.yaml");
        }
    }
}
