package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import io.sotto.query.LocalAggregator;
import io.sotto.query.Plan;
import io.sotto.query.measure.Scan;
import io.sotto.table.HolderTable;
import io.sotto.table.source.DuckDbMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBFunctions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One person cannot decide how much work DuckDB does, and a step stays within the memory that was set aside. */
class WorkPerRowTest {
    private static final int ROWS = 5_000;
    private static final String DATASET = """
            name: t
            budget: {epsilon: 1, delta: 1e-6}
            privacy_unit: {column: person, max_rows: 2, max_holders: 1}
            columns:
              person: {type: id, max_length: 8}
              ill:    {type: boolean}
              number: {type: integer, min: 0, max: 199999}
              note:   {type: text, max_length: 5}
            """;
    private static final AtomicLong CALLS = new AtomicLong();

    @TempDir
    static Path directory;

    /** Person 77 is ill at the second holder alone. */
    private static Federation neighbours;

    @BeforeAll
    static void load() throws IOException, SQLException {
        neighbours = new Federation(directory, DATASET, rows(ROWS, -1), rows(ROWS, 77));
        for (int party = 0; party < 2; party++) {
            try (Connection connection = neighbours.connect(party)) {
                DuckDBFunctions.scalarFunction()
                        .withName("counted")
                        .withParameter(String.class)
                        .withReturnType(String.class)
                        .withFunction((String text) -> CALLS.incrementAndGet() + text)
                        .register(connection);
            }
        }
    }

    @AfterAll
    static void close() {
        neighbours.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "COUNT(*) FROM t WHERE CASE WHEN person = '77' AND ill THEN # ELSE FALSE END",
                "COUNT(*) FROM t WHERE CASE WHEN ill THEN 1/(1/(1/(IF(#, -1, 1)))) = 1 END",
                "COUNT(*) FROM t WHERE ill AND #",
                "COUNT(*) FROM t WHERE NOT ill OR #",
                "COUNT(*) FROM t WHERE COALESCE(NULLIF(ill, TRUE), #)",
                "COUNT(*) FROM t WHERE (#) IN (ill, NOT ill, number > 1)",
                "COUNT(*) FILTER (WHERE #) FROM t WHERE ill",
                "VARIANCE(IF(#, 1, 0)) FILTER (WHERE ill) FROM t",
                "COUNT(*) FROM t WHERE ill GROUP BY #"
            })
    void textIsWorkedOnOnceForEveryRowWhateverTheConditions(String query) throws SQLException {
        for (int party = 0; party < 2; party++) {
            CALLS.set(0);
            firstCell(party, "SELECT " + query.replace("#", "UPPER(note) = 'A'"), "counted(");

            assertThat(CALLS).hasValue(ROWS);
        }
    }

    /** DuckDB would run all that follows once for a batch whose rows have one value, and else 2,048 times. */
    @ParameterizedTest
    @ValueSource(strings = {"IF(ill, note, 'x')", "SPLIT_PART(IF(ill, note, NULL), 'x', 1)"})
    void aChoiceNeverMakesOneValueOfABatch(String choice) throws SQLException {
        assertThat(firstCell(0, "SELECT COUNT(*) FROM t WHERE UPPER(" + choice + ") LIKE 'CONSTANT%'", "vector_type("))
                .isZero();
    }

    /** Its price assumes that. As a chain of ORs, one NULL would slow every link for a whole batch. */
    @Test
    void aListOfSixConstantsIsRunAsAJoin() throws SQLException {
        Scan scan = neighbours
                .plan("SELECT COUNT(*) FROM t WHERE number IN (1, 2, 3, 4, 5, 6)")
                .scans()
                .get(0);
        StringBuilder operators = new StringBuilder();
        try (RowScanner rows = new RowScanner(neighbours.connect(0))) {
            rows.scan("EXPLAIN ANALYZE " + scan.sql(), scan.parameters(), row -> operators.append(row.getString(2)));
        }

        assertThat(operators).contains("MARK");
    }

    /** Keys whose hashes an analyst can work out can be made to collide, and one person's group then slows another. */
    @ParameterizedTest
    @ValueSource(strings = {"ill", "IF(ill, 7, 9)", "IF(ill, 'a', 'b')", "ill, IF(ill, 'a', 'b')"})
    void groupsLieAtNewSecretPlacesInEveryRun(String keys) throws SQLException {
        Scan scan = neighbours
                .plan("SELECT COUNT(*) FROM t GROUP BY " + keys)
                .scans()
                .get(0);
        String lastKey = scan.sql().replaceFirst(".* GROUP BY (\\d+, )*", "");
        String shown = scan.sql().replaceFirst(" FROM ", ", " + Matcher.quoteReplacement(lastKey) + " AS place FROM ");
        List<String> places = new ArrayList<>();
        try (RowScanner rows = new RowScanner(neighbours.connect(1))) {
            for (int run = 0; run < 3; run++) {
                rows.scan(shown, scan.parameters(), row -> places.add(row.getString("place")));
            }
        }

        // Two of six 64-bit values agree with a chance below 2^-60.
        assertThat(places).hasSize(6).doesNotHaveDuplicates();
    }

    @Test
    void rowsBeyondAPersonsShareLeaveNothingToScan() throws IOException, SQLException {
        try (Federation flooded =
                        new Federation(directory, DATASET, rows(10, -1) + "3,true,1,x\n".repeat(100) + "z,true,1,x\n");
                RowScanner rows = new RowScanner(flooded.connect(0))) {
            List<Long> last = new ArrayList<>();
            rows.scan("SELECT max(rowid) FROM holder_rows", List.of(), row -> last.add(row.getLong(1)));

            assertThat(last).containsExactly(11L);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "COUNT(*) FROM t",
                "COUNT(DISTINCT person) FROM t",
                "COUNT(*), VARIANCE(number) FROM t GROUP BY number",
                "COUNT(DISTINCT person) FROM t GROUP BY number"
            })
    void aStepFitsTheMemoryOfItsPrice(String query, @TempDir Path state) throws IOException, SQLException {
        Plan plan = neighbours.plan("SELECT " + query);
        Path file = Files.writeString(state.resolve("rows.csv"), rows(200_000, -1));
        DuckDbMemory memory =
                new DuckDbMemory(256 << 20, plan.steps(200_000).get(0).bytes());
        try (HolderTable table = HolderTable.load(plan.dataset(), file.toString(), state, memory);
                RowScanner rows = new RowScanner(table.connect())) {
            LocalAggregator.aggregate(rows, plan);

            assertThat(state.resolve("spill")).isEmptyDirectory();
        }
    }

    @Test
    void aTableThatDoesNotFitIsRefusedWhenItIsLoaded(@TempDir Path state) throws IOException {
        Path file = Files.writeString(state.resolve("rows.csv"), rows(200_000, -1));

        assertThatThrownBy(() -> HolderTable.load(
                        DatasetFile.parse(DATASET), file.toString(), state, new DuckDbMemory(2 << 20, 128 << 20)))
                .hasMessageContaining("more than the 2 MiB of memory that is left");
    }

    @Test
    void aStepRunsOnItsCallersThreadAlone() throws SQLException {
        try (RowScanner rows = new RowScanner(neighbours.connect(0))) {
            List<Integer> threads = new ArrayList<>();
            rows.scan("SELECT current_setting('threads')", List.of(), row -> threads.add(row.getInt(1)));

            assertThat(threads).containsExactly(1);
        }
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anEndlessScanCanBeInterrupted() throws SQLException, InterruptedException {
        try (RowScanner rows = new RowScanner(neighbours.connect(0))) {
            CALLS.set(0);
            CompletableFuture<Void> scan = CompletableFuture.runAsync(
                    () -> rows.scan("SELECT max(counted(range::VARCHAR)) FROM range(1 << 30)", List.of(), row -> {}));
            while (!scan.isDone()) {
                if (CALLS.get() > 0) {
                    rows.interrupt();
                }
                Thread.sleep(10);
            }

            assertThatThrownBy(scan::join).hasMessageContaining("INTERRUPT");
        }
    }

    /** Runs the query's statement with another function in the place of UPPER. */
    private static long firstCell(int party, String query, String function) throws SQLException {
        Scan scan = neighbours.plan(query).scans().get(0);
        assertThat(scan.sql()).contains("upper(");
        long[] cell = {-1};
        try (RowScanner rows = new RowScanner(neighbours.connect(party))) {
            rows.scan(
                    scan.sql().replace("upper(", function),
                    scan.parameters(),
                    row -> cell[0] = row.getLong(scan.keyCount() + 1));
        }
        return cell[0];
    }

    private static String rows(int count, int ill) {
        return IntStream.range(0, count)
                .mapToObj(person -> person + "," + (person == ill) + "," + person + ",n" + person % 997 + "\n")
                .collect(Collectors.joining("", "person,ill,number,note\n", ""));
    }
}
