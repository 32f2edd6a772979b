package io.sotto.model;

import static io.sotto.model.Federation.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.learning.Design;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowsTest {
    private static final Dataset PEOPLE =
            DatasetFile.parse(Clinic.YAML + "privacy_unit: {column: patient, max_rows: 3}");

    @TempDir
    Path scratch;

    private static List<String> kept(Federation federation, int party, String features) throws SQLException {
        Request request = new Request(
                json("{'dataset':'visits','method':'output','label':'smoker','epsilon':1,'features':'" + features
                        + "'}"),
                List.of(PEOPLE));
        List<String> rows = new ArrayList<>();
        try (Connection connection = federation.connect(party);
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(new RowQuery(request).sample())) {
            while (result.next()) {
                rows.add(result.getString(1) + " " + result.getString(2));
            }
        }
        return rows;
    }

    @Test
    void overTheCapAPersonReplacesAtMostTheirOwnNumberOfRows() throws IOException, SQLException {
        List<String> base = Clinic.lines(130, 1);
        List<List<String>> tables = new ArrayList<>(List.of(base));
        for (int person = 0; person < 6; person++) {
            List<String> neighbour = new ArrayList<>(base);
            Clinic.lines(5, 10 + person).stream()
                    .skip(1)
                    .forEach(line -> neighbour.add(line.replaceFirst("[^,]*", "newcomer")));
            Collections.shuffle(neighbour.subList(1, neighbour.size()), new Random(person));
            tables.add(neighbour);
        }
        int replaced = 0;
        try (Federation holders = new Federation(PEOPLE, tables, scratch)) {
            for (String feature : List.of("age", "sex")) {
                for (int party = 1; party < tables.size(); party++) {
                    List<String> after = kept(holders, party, feature);
                    assertThat(after).hasSize(100);
                    kept(holders, 0, feature).forEach(after::remove);
                    assertThat(after).hasSizeLessThanOrEqualTo(3);
                    replaced += after.size();
                }
            }
        }
        assertThat(replaced).isPositive();
    }

    @Test
    void theSampleKeepsCommonRowsInProportionAndTheHolderIsTold() throws IOException, SQLException {
        try (Federation holders = new Federation(PEOPLE, List.of(Clinic.lines(2000, 2)), scratch)) {
            List<String> sample = kept(holders, 0, "sex");
            // Four kinds of row are about equally common, so each has 25 ± 4.3 of the 100.
            for (String kind : List.of("0 0", "0 1", "1 0", "1 1")) {
                assertThat(Collections.frequency(sample, kind)).isBetween(8, 45);
            }
            assertThat(new ModelKind().loadWarning(PEOPLE, 101).orElseThrow()).contains("max_rows_per_holder, 100");
            assertThat(new ModelKind().loadWarning(PEOPLE, 100)).isEmpty();
        }
    }

    @Test
    void pagesGiveEachLabelledRowOnce() throws IOException, SQLException {
        List<String> lines = new ArrayList<>(Clinic.lines(50, 4));
        lines.addAll(10, Collections.nCopies(20, "often,30,Male,true,,,,"));
        lines.add(5, "unlabelled,30,Male,,,,,");
        Request request = new Request(
                json("{'dataset':'visits','label':'smoker','features':'age','epsilon':1}"), List.of(PEOPLE));
        try (Federation holder = new Federation(PEOPLE, List.of(lines), scratch);
                RowScanner rows = new RowScanner(holder.connect(0))) {
            int[] count = {0};
            new RowQuery(request, 14).copy(rows, new Design(List.of(1)), 54).forEach(row -> count[0]++);
            assertThat(count[0]).isEqualTo(50 + 3);
        }
    }

    @Test
    void rowsBeyondTheHeapLimitComeBackInOrder() {
        CodedRows rows = new CodedRows(3, 10_000, 20_000);
        List<String> written = IntStream.range(0, 10_000)
                .mapToObj(row -> new String(new char[] {(char) row, (char) (65_535 - row), 7}))
                .toList();
        written.forEach(row -> rows.add(row.toCharArray()));
        for (int pass = 0; pass < 2; pass++) {
            List<String> read = new ArrayList<>();
            rows.forEach(codes -> read.add(new String(codes)));
            assertThat(read).isEqualTo(written);
        }
    }
}
