package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.query.QueryException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generated queries on generated tables: the parties' summed vectors, read as an answer without noise, must match what
 * DuckDB gives for the analyst's own SQL on the pooled rows in their natural types. That checks the compiled SQL, the
 * bounds (a value outside them would be clamped) and the groups (a missing one would lose rows).
 */
class DifferentialTest {
    private static final int QUERIES_PER_TABLE = 60;
    private static final String HEADER = "age,level,cost,rate,smoker,sex,note,seen\n";
    private static final String DATASET = """
            name: t
            budget: {epsilon: 100, delta: 1e-3}
            columns:
              age:    {type: integer, min: 0, max: 100}
              level:  {type: integer, min: -5, max: 5}
              cost:   {type: decimal, min: 0, max: 20, scale: 2}
              rate:   {type: decimal, min: -1.5, max: 0.5, scale: 1}
              smoker: {type: boolean}
              sex:    {type: category, values: [M, F, Other one]}
              note:   {type: text}
              seen:   {type: date, min: 2019-12-20, max: 2020-04-10}
            """;

    @TempDir
    Path directory;

    /** Set {@code -Dsotto.tables=100} for a longer search. */
    static LongStream matchesDuckDbOnThePooledRows() {
        return LongStream.range(0, Integer.getInteger("sotto.tables", 2));
    }

    @ParameterizedTest
    @MethodSource
    void matchesDuckDbOnThePooledRows(long seed) throws IOException, SQLException {
        Random random = new Random(seed);
        String first = rows(random, 90);
        String second = rows(random, 30);
        Path pooledFile = Files.writeString(directory.resolve("pooled.csv"), HEADER + first + second);
        try (Federation federation = new Federation(directory, DATASET, HEADER + first, HEADER + second);
                Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
                Statement pooled = duckdb.createStatement()) {
            pooled.execute("CREATE TABLE t (age BIGINT, level BIGINT, cost DECIMAL(19, 2), rate DECIMAL(19, 1),"
                    + " smoker BOOLEAN, sex VARCHAR, note VARCHAR, seen DATE)");
            pooled.execute("COPY t FROM '" + pooledFile + "' (HEADER)");
            QueryGenerator generator = new QueryGenerator(random);
            int compared = 0;
            for (int query = 0; query < QUERIES_PER_TABLE; query++) {
                List<QueryGenerator.Sql> keys =
                        Stream.generate(generator::key).limit(random.nextInt(3)).toList();
                List<QueryGenerator.Sql> aggregates =
                        Stream.generate(generator::aggregate).limit(3).toList();
                QueryGenerator.Sql where =
                        random.nextBoolean() ? generator.condition() : new QueryGenerator.Sql("TRUE", "TRUE");
                String sql = select(keys, aggregates, where, QueryGenerator.Sql::sotto);
                JsonNode rows;
                try {
                    rows = federation.exactRows(sql + " LIMIT 20000");
                } catch (QueryException refusal) {
                    assertThat(refusal.overLimit()
                                    || refusal.getMessage().matches(".*(always NULL|overflow|list of values).*"))
                            .as("%s: %s", sql, refusal.getMessage())
                            .isTrue();
                    continue;
                }
                if (rows.size() < 20_000) {
                    compare(
                            sql,
                            rows,
                            reference(pooled, select(keys, aggregates, where, QueryGenerator.Sql::duckdb), keys.size()),
                            keys.size());
                    compared++;
                }
            }
            assertThat(compared).isGreaterThan(QUERIES_PER_TABLE * 2 / 3);
        }
    }

    private static void compare(String sql, JsonNode rows, Map<List<String>, List<Double>> reference, int keys) {
        for (JsonNode row : rows) {
            List<String> key = row.valueStream()
                    .limit(keys)
                    .map(cell -> plain(cell.isNumber() ? cell.decimalValue() : cell.asText()))
                    .toList();
            List<Double> expected = reference.remove(key);
            for (int i = 0; expected != null && i < expected.size(); i++) {
                // SQL's NULL for too few rows has no private counterpart.
                if (expected.get(i) != null) {
                    assertThat(row.get(keys + i).asDouble())
                            .as("aggregate %d of group %s in %s", i + 1, key, sql)
                            .isCloseTo(expected.get(i), within(1e-6 + 1e-12 * Math.abs(expected.get(i))));
                }
            }
            if (expected == null) {
                assertThat(row.get(row.size() - 1).asInt())
                        .as("group %s in %s", key, sql)
                        .isZero();
            }
        }
        assertThat(reference.keySet()).as("groups missing from %s", sql).isEmpty();
    }

    private static Map<List<String>, List<Double>> reference(Statement pooled, String sql, int keys)
            throws SQLException {
        Map<List<String>, List<Double>> groups = new HashMap<>();
        try (ResultSet result = pooled.executeQuery(sql)) {
            while (result.next()) {
                List<Object> cells = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    cells.add(result.getObject(column));
                }
                if (!cells.subList(0, keys).contains(null)) {
                    groups.put(
                            cells.stream()
                                    .limit(keys)
                                    .map(DifferentialTest::plain)
                                    .toList(),
                            cells.stream()
                                    .skip(keys)
                                    .map(cell -> cell == null ? null : (Double) ((Number) cell).doubleValue())
                                    .toList());
                }
            }
        }
        return groups;
    }

    private static String plain(Object value) {
        return value instanceof Number
                ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    private static String select(
            List<QueryGenerator.Sql> keys,
            List<QueryGenerator.Sql> aggregates,
            QueryGenerator.Sql where,
            Function<QueryGenerator.Sql, String> dialect) {
        return Stream.concat(keys.stream(), aggregates.stream())
                        .map(dialect)
                        .collect(Collectors.joining(", ", "SELECT ", ", COUNT(*)"))
                + " FROM t WHERE " + dialect.apply(where)
                + List.of("", " GROUP BY 1", " GROUP BY 1, 2").get(keys.size());
    }

    /** One cell in eight is missing, and the ends of each range are common. */
    private static String rows(Random random, int count) {
        List<String> notes = List.of("a", "Abe", "banana", "12", "-3x", "b,é", "50%", "a,b,,c", "x y", "😀a", "0x1");
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < count; row++) {
            text.append(Stream.of(
                            draw(random, 0, 100),
                            draw(random, -5, 5),
                            BigDecimal.valueOf(draw(random, 0, 2000), 2),
                            BigDecimal.valueOf(draw(random, -15, 5), 1),
                            random.nextBoolean(),
                            List.of("M", "F", "Other one").get(random.nextInt(3)),
                            '"' + notes.get(random.nextInt(notes.size())) + '"',
                            LocalDate.of(2019, 12, 20).plusDays(draw(random, 0, 112)))
                    .map(cell -> random.nextInt(8) == 0 ? "" : cell.toString())
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    private static int draw(Random random, int min, int max) {
        return random.nextInt(4) == 0 ? (random.nextBoolean() ? min : max) : random.nextInt(min, max + 1);
    }
}
