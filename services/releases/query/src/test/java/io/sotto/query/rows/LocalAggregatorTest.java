package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.dataset.RowScanner;
import io.sotto.query.LocalAggregator;
import io.sotto.query.Plan;
import io.sotto.query.QueryException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalAggregatorTest {
    private static final String DATASET = """
            name: t
            budget: {epsilon: 100, delta: 1e-3}
            columns:
              age:   {type: integer, min: 0, max: 100}
              share: {type: decimal, min: 0, max: 1, scale: 2}
              big:   {type: integer, min: 0, max: 4611686018427387904}
              sex:   {type: category, values: [Male, Female, Straße]}
              note:  {type: text}
              order: {type: integer, min: 5, max: 5}
              code:  {type: id}
            """;
    private static final String HEADER = "age,share,big,sex,note,order,code\n";
    private static final List<String> ROWS = List.of(
            "42,0.10,4611686018427387904,Male,12,5,007\n",
            "43,0.20,4611686018427387904,Straße,it's,5,AB1\n",
            "7,1000000000,,Male,999999999999999999999,5,0\n",
            ",NaN,,,2024-02-30,,\n",
            "50,Infinity,,Male," + "a".repeat(4000) + ",,\n");

    @TempDir
    static Path directory;

    private static Federation federation;

    @BeforeAll
    static void load() throws IOException {
        federation = new Federation(directory, DATASET, HEADER + String.join("", ROWS), "", HEADER);
    }

    @AfterAll
    static void close() {
        federation.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            SUM(share) FROM t WHERE age > 40                             => [[0.3]]
            SUM(share), COUNT(share) FROM t WHERE age NOT IN (42, 43)    => [[1,1]]
            SUM(big) FROM t                                              => [[9223372036854775808]]
            AVG(big), SUM(big + big) FROM t                              => [[4611686018427387904,18446744073709551616]]
            COUNT(*) FROM t WHERE big * big > 0                          => [[2]]
            COUNT(*), SUM(age) FROM t WHERE age = 999                    => [[0,0]]
            COUNT(*) FROM t WHERE 1 / (age - 42) > 0                     => [[1]]
            COUNT(1 % (age - 42)), COUNT(1.5 / (age - 42)) FROM t        => [[3,3]]
            COUNT(LN(age - 42)), COUNT(SQRT(age - 42)), COUNT(EXP(age * 2)) FROM t => [[2,3,1]]
            SUM(CAST(note AS INTEGER)), COUNT(note::date), COUNT(note::boolean) FROM t => [[12,0,0]]
            COUNT(*) FROM t WHERE SUBSTRING(note, big, big) = ''         => [[2]]
            COUNT(*) FROM t WHERE note = 'it''s'                         => [[1]]
            COUNT(*) FROM t WHERE note = 'x'' OR TRUE OR ''x'            => [[0]]
            COUNT(*) FROM t WHERE note LIKE '%a%a%a%a%a%a%a%a%a%a%a%a%a%a%a%a_b' => [[0]]
            COUNT(*) FROM t WHERE note LIKE '.*' OR note LIKE '1\\_'     => [[0]]
            STDDEV(order), AVG(order), SUM(order) FROM t                 => [[0,5,15]]
            sex, COUNT(*) FROM t GROUP BY sex                            => [["Male",3],["Female",0],["Straße",1]]
            UPPER(sex), COUNT(*) FROM t WHERE age = 43 GROUP BY 1        => [["MALE",0],["FEMALE",0],["STRAßE",1]]
            COUNT(*) FROM t GROUP BY COALESCE(sex, '?')                  => [[3],[0],[1],[1]]
            COUNT(*) FROM t WHERE code IN ('Ab1', '07', '00')            => [[3]]
            COUNT(*) FROM t WHERE code IN ('7.0', 'ＡB1')                => [[2]]
            COUNT_IF(STARTS_WITH(code, 'A')), COUNT_IF(LEFT(code, 2) = 'AB'), COUNT_IF(POSITION('B' IN code) = 2) FROM t => [[1,1,1]]
            COUNT_IF(COALESCE(code, 'None') = 'None'), COUNT(NULLIF(code, '007')), COUNT_IF(UPPER(code) = 'AB1') FROM t => [[2,2,1]]
            COUNT_IF(COALESCE(sex, '?') = 'male'), COUNT_IF(COALESCE(sex, '?') = '?'), COUNT(NULLIF(sex, 'male')) FROM t => [[3,1,1]]
            SUM(SIGN(age) / 2), SUM(DIV(age, 10) / 4), DATE_PART('month', DATE '2024-05-01') / 2 FROM t => [[2,3.25,2.5]]
            COUNT(*) FROM t WHERE code LIKE 'A%' OR code = 7             => [[2]]
            """)
    void noRowCausesAnErrorOrAWrongTotal(String query, String rows) {
        assertThat(federation.exactRows("SELECT " + query)).hasToString(rows);
    }

    /** DuckDB expands some operations by copying their operands, which a deep nest would turn into a crash. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            age     => # / 3.0
            age     => #::text::int
            age     => (age / #)
            age     => SQRT(#)
            age > 1 => (#) IN (age > 2, age > 3, age > 4)
            age > 1 => (#) IN (TRUE, FALSE, TRUE, TRUE, TRUE)
            age > 1 => (#) IN (TRUE, FALSE, TRUE, TRUE, TRUE, NULL)
            age     => CASE WHEN share > 0 THEN COALESCE(#, 1) END
            note    => SPLIT_PART(#, ',', 1)
            note    => CONCAT(#, '', '', '', '', '', '', '', '', '')
            """)
    void theDeepestNestThatIsPlannedAlsoRuns(String innermost, String layer) {
        Plan deepest = null;
        try {
            for (String nest = innermost; ; nest = layer.replace("#", nest)) {
                deepest = federation.plan("SELECT COUNT(*), COUNT(" + nest + ") FROM t");
            }
        } catch (QueryException tooDeep) {
            assertThat(tooDeep.overLimit()).as(tooDeep.getMessage()).isTrue();
        }

        assertThat(federation.local(0, deepest).get(0)).isEqualTo(PrimeVector.of(ROWS.size()));
    }

    @Test
    void aLongListRuns() {
        String ages = IntStream.range(43, 5000).mapToObj(String::valueOf).collect(Collectors.joining(","));

        assertThat(federation.exactRows("SELECT COUNT(*) FROM t WHERE age IN (" + ages + ")"))
                .hasToString("[[2]]");
    }

    @Test
    void theOrderOfRowsDoesNotMatter() throws IOException {
        String reversed = ROWS.stream().reduce("", (later, row) -> row + later);
        try (Federation other = new Federation(directory, DATASET, HEADER + reversed, "", "")) {
            Plan plan = other.plan("SELECT COUNT(*), AVG(share) FROM t GROUP BY sex, age / 10");

            assertThat(other.totals(plan)).isEqualTo(federation.totals(plan));
        }
    }

    @Test
    void trafficIsTheSameWhateverTheRows() throws IOException {
        Plan plan = federation.plan("SELECT sex, COUNT(*), STDDEV(age) FROM t WHERE share > 0 GROUP BY sex");
        try (Federation empty = new Federation(directory, DATASET, "", "", "")) {
            InMemoryNetwork.Outcome<List<PrimeVector>> withRows = federation.release(plan, 1);
            InMemoryNetwork.Outcome<List<PrimeVector>> without = empty.release(plan, 2);

            assertThat(without.rounds()).isEqualTo(withRows.rounds());
            assertThat(without.bytesSent()).isEqualTo(withRows.bytesSent());
            assertThat(without.results()).containsOnly(without.results().get(0));
        }
    }

    @Test
    void aValueBeyondItsBoundsStillAddsNoMoreThanTheSensitivity() throws SQLException {
        Plan plan = federation.plan("SELECT SUM(age * 3), VAR_POP(age) FROM t");

        List<PrimeVector> totals = aggregateOf("SELECT 1000000::BIGINT AS c0", plan);

        assertThat(totals)
                .containsExactly(PrimeVector.of(300), PrimeVector.of(1), PrimeVector.of(100), PrimeVector.of(10_000));
    }

    @Test
    void aTextBeyondItsBoundStillOverflowsNothing() throws SQLException {
        Plan plan = federation.plan(
                "SELECT COUNT(*) FROM t WHERE POWER(LENGTH(note), 5) + POWER(STRPOS(note, 'b'), 5) > 0");
        assertThat(aggregateOf("SELECT repeat('a', 9000) || 'b' AS c4", plan)).containsExactly(PrimeVector.of(1));
    }

    /** With its usual optimizers DuckDB drops the scan, or skips blocks of it, unless some row is old enough. */
    @Test
    void theRangeOfTheRowsDoesNotShapeTheScan() throws SQLException {
        try (Connection connection = federation.connect(0);
                Statement statement = connection.createStatement();
                ResultSet explained =
                        statement.executeQuery("EXPLAIN SELECT count(*) FROM holder_rows WHERE c0 >= 99")) {
            assertThat(explained.next()).isTrue();
            assertThat(explained.getString(2))
                    .contains("FILTER", "SEQ_SCAN")
                    .doesNotContain("EMPTY_RESULT", "Filters:");
        }
    }

    @Test
    void aFailureOfDuckDbQuotesNoRow() {
        Plan plan = federation.plan("SELECT SUM(age) FROM t");

        assertThatThrownBy(() -> aggregateOf("SELECT note::BIGINT AS c0 FROM (VALUES ('secret')) rows(note)", plan))
                .hasMessage("DuckDB could not scan the rows: Conversion")
                .hasNoCause();
    }

    @Test
    void theMeanOfTenMillionTwosIsTwo() throws SQLException {
        Plan plan = federation.plan("SELECT AVG(age), VARIANCE(age) FROM t");

        List<PrimeVector> totals = aggregateOf("SELECT 2::BIGINT AS c0 FROM range(10000000)", plan);

        assertThat(Federation.answer(plan, totals).get("rows")).hasToString("[[2,0]]");
    }

    /** Aggregates rows that did not pass through the loader. A temporary view hides the table from one connection. */
    private static List<PrimeVector> aggregateOf(String rows, Plan plan) throws SQLException {
        try (Connection connection = federation.connect(1);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TEMPORARY VIEW holder_rows AS SELECT *, 0 AS rowid FROM (" + rows + ")");
            return LocalAggregator.aggregate(new RowScanner(connection), plan);
        }
    }
}
