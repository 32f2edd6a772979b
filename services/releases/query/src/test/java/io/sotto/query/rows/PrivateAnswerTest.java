package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.query.Plan;
import io.sotto.query.QuerySpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From SQL and files to an answer, through the real protocol. */
class PrivateAnswerTest {
    private static final String DATASET = """
            name: t
            budget: {epsilon: 100, delta: 1e-3}
            columns:
              age:    {type: integer, min: 0, max: 100}
              income: {type: integer, min: -9, max: 500009}
              city:   {type: category, values: [Oslo, Rome, Lima, Baku]}
              seen:   {type: date, min: 2000-01-01, max: 2029-12-31}
              cell:   {type: integer, min: 1, max: 1000}
            """;

    @TempDir
    static Path directory;

    private static Federation federation;

    /** 100,000 rows: 80% are aged 37, incomes are 1 to 100,000, and Rome, Oslo and Lima have 60%, 30% and 10%. */
    @BeforeAll
    static void load() throws IOException {
        federation = new Federation(directory, DATASET, rows(0, 70_000), rows(70_000, 100_000), "");
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> (i % 5 == 0 ? i % 101 : 37) + "," + (i + 1) + ","
                        + (i % 10 < 6 ? "Rome" : i % 10 < 9 ? "Oslo" : "Lima") + ",2020-06-" + (10 + i % 3) + ","
                        + (i % 1000 + 1))
                .collect(Collectors.joining("\n", "age,income,city,seen,cell\n", "\n"));
    }

    @AfterAll
    static void close() {
        federation.close();
    }

    @Test
    void selectionsFindClearWinnersAmongTiesAndLargeScores() {
        Plan plan = federation.plan(
                "SELECT MEDIAN(age), MODE(age), TOP_K(city, 3), MEDIAN(seen), QUANTILE(income, 0.9) FROM t");

        // Dates over thirty years are on a grid of five days.
        assertThat(federation.privateAnswer(plan, 1).get("rows"))
                .hasToString("[[37,37,[\"Rome\",\"Oslo\",\"Lima\"],\"2020-06-12\",90000]]");
    }

    @Test
    void anEmptyGroupGetsSomeCandidate() {
        Plan plan = federation.plan(
                "SELECT city, MEDIAN(age) FILTER (WHERE income > 10) FROM t WHERE city <> 'Lima' GROUP BY city");

        JsonNode rows = federation.privateAnswer(plan, 2).get("rows");

        assertThat(rows.valueStream().limit(2).map(row -> row.get(1).asInt())).containsExactly(37, 37);
        assertThat(rows.valueStream().skip(2).map(row -> row.get(1).asInt()))
                .hasSize(2)
                .allMatch(age -> age >= 0 && age <= 100);
    }

    /** If the bound held only 95% of the time, more than 18 of 100 groups would break it with probability under 1e-6. */
    @Test
    void mediansKeepToTheirRankError() {
        Plan plan = federation.plan(new QuerySpec(
                "SELECT MEDIAN(income / 1000) FROM t WHERE income <= 100000 GROUP BY cell % 100",
                new BigDecimal("0.05"), null, null));

        JsonNode answer = federation.privateAnswer(plan, 3);

        // Each group has ten rows at each thousand, so a step from the middle is ten ranks.
        double steps = answer.at("/rank_error/median").asDouble() / 10;
        assertThat(steps).isLessThan(20);
        assertThat(answer.get("rows")
                        .valueStream()
                        .filter(row -> Math.abs(row.get(0).asDouble() - 49.5) - 0.5 > steps))
                .hasSizeLessThanOrEqualTo(18);
        assertThat(answer.get("rows")
                        .valueStream()
                        .map(row -> row.get(0).asInt())
                        .distinct())
                .hasSizeGreaterThan(10);
    }

    /** Of 1,000 intervals that each hold 95% of the time, fewer than 913 hold with probability under 1e-6. */
    @ParameterizedTest
    @ValueSource(strings = {"laplace", "gaussian", "binomial", "laplace-inversion"})
    void intervalsOfEachMechanismHoldTheTruth(String mechanism) {
        Plan plan = federation.plan(new QuerySpec(
                "SELECT COUNT(city), AVG(city = 'Baku') FROM t GROUP BY cell",
                BigDecimal.ONE,
                new BigDecimal("1e-7"),
                mechanism));

        JsonNode intervals = federation.privateAnswer(plan, 4).get("intervals");

        assertThat(intervals
                        .get("count")
                        .valueStream()
                        .filter(ends ->
                                ends.get(0).asInt() <= 100 && 100 <= ends.get(1).asInt())
                        .count())
                .isBetween(913L, 995L);
        assertThat(intervals
                        .get("avg")
                        .valueStream()
                        .filter(ends -> ends.get(0).asDouble() == 0)
                        .count())
                .isGreaterThanOrEqualTo(913L);
    }

    /** The mean square of 1,000 Laplace draws strays 40% from the variance with probability under 1e-4. */
    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void morePartiesAddTheSameNoise(int parties) throws IOException {
        String[] files = IntStream.range(0, parties)
                .mapToObj(party -> rows(1000 * party * party, 1000 * (party + 1) * (party + 1)))
                .toArray(String[]::new);
        String sql = "SELECT COUNT(*) FROM t GROUP BY cell";
        double variance = ((AdditiveMechanism) federation.plan(sql).mechanisms().get(0)).variance();
        try (Federation larger = new Federation(directory, DATASET, files)) {
            Stream<JsonNode> rows =
                    larger.privateAnswer(larger.plan(sql), 5).get("rows").valueStream();

            assertThat(rows.mapToDouble(row -> Math.pow(row.get(0).asInt() - parties * parties, 2))
                            .average()
                            .orElseThrow())
                    .isBetween(0.6 * variance, 1.4 * variance);
        }
    }
}
