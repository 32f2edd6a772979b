package io.sotto.query;

import static io.sotto.query.Fixtures.PLANNER;
import static io.sotto.query.Fixtures.answer;
import static io.sotto.query.Fixtures.plan;
import static io.sotto.query.Fixtures.preview;
import static io.sotto.query.Fixtures.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.field.PrimeVector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AnswerTest {
    @Test
    void aNegativeCountStaysNegative() {
        assertThat(answer(plan("SELECT COUNT(*) AS n FROM t"), PrimeVector.of(-3)))
                .hasToString("{\"columns\":[\"n\"],\"rows\":[[-3]],\"intervals\":{\"n\":[[-6,0]]}}");
    }

    @Test
    void aSumKeepsItsDecimalPlaces() {
        assertThat(answer(plan("SELECT SUM(cost) FROM t"), PrimeVector.of(30)).get("rows"))
                .hasToString("[[0.30]]");
    }

    @Test
    void columnsGetDistinctNames() {
        assertThat(preview(
                                plan(
                                        "SELECT SEX, COUNT(*), COUNT(age), ROUND(AVG(age)), COUNT(*) + 1, SUM(age)::int FROM t GROUP BY 1"))
                        .get("columns"))
                .hasToString("[\"sex\",\"count\",\"count_2\",\"round\",\"column\",\"sum\"]");
    }

    @Test
    void havingOrderAndLimitActOnTheNoisyValues() {
        Plan plan = plan(
                "SELECT day, COUNT(*) AS n FROM t GROUP BY day HAVING COUNT(*) > 100 ORDER BY n DESC LIMIT 3 OFFSET 1");

        JsonNode answer = answer(plan, PrimeVector.of(101, 100, 500, -4, 300, 101, 300));

        assertThat(answer.get("rows")).hasToString("[[5,300],[7,300],[1,101]]");
        assertThat(answer.at("/intervals/n")).hasToString("[[297,303],[297,303],[98,104]]");
    }

    @Test
    void sortsBySeveralEntriesWithNullsAsPostgresDoes() {
        String query = "SELECT small FROM t GROUP BY small ORDER BY 10 / COUNT(*) %s, small DESC";
        PrimeVector counts = PrimeVector.of(5, 0, 5, 1);

        assertThat(answer(plan(query.formatted("")), counts).get("rows")).hasToString("[[2],[0],[3],[1]]");
        assertThat(answer(plan(query.formatted("DESC")), counts).get("rows")).hasToString("[[1],[3],[2],[0]]");
        assertThat(answer(plan(query.formatted("NULLS FIRST")), counts).get("rows"))
                .hasToString("[[1],[2],[0],[3]]");
    }

    @Test
    void aMeanDividesByTheNoisyCountAndStaysWithinBounds() {
        Plan plan = plan("SELECT AVG(age) FROM t GROUP BY small");

        JsonNode answer = answer(plan, PrimeVector.of(0, -2, 2, 1000), PrimeVector.of(30, -900, 50, -20_000));

        assertThat(answer.get("rows")).hasToString("[[65.000000],[0.000000],[62.500000],[40.000000]]");
        assertThat(answer.at("/intervals/avg/0")).hasToString("[0.000000,100.000000]");
    }

    @Test
    void intervalsAreCarriedThroughArithmetic() {
        Plan plan = plan(
                "SELECT 10 - 2 * COUNT(*) AS a, 12.0 / COUNT(*) AS b, COUNT(*) > 1 AS c, ABS(COUNT(*)) AS d FROM t GROUP BY smoker");

        assertThat(answer(plan, PrimeVector.of(2, 9)).get("intervals"))
                .hasToString("{\"a\":[[0,12],[-14,-2]],\"b\":[null,[1.000000000000,2.000000000000]]}");
    }

    @Test
    void guardsAgainstNullKeepTheirIntervals() {
        Plan plan = plan(
                "SELECT 12.0 / NULLIF(COUNT(*), 0) AS a, COALESCE(COUNT(*), 0) AS b, COALESCE(NULLIF(COUNT(*), 5), 99) AS c FROM t GROUP BY smoker");
        assertThat(answer(plan, PrimeVector.of(2, 9)).get("intervals"))
                .hasToString(
                        "{\"a\":[null,[1.000000000000,2.000000000000]],\"b\":[[-1,5],[6,12]],\"c\":[null,[6,12]]}");
    }

    @Test
    void aContinuousPercentileDividesWithItsFraction() {
        Plan plan = plan("SELECT MEDIAN(age) / 10, PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY age) / 10 FROM t");
        assertThat(answer(plan, PrimeVector.of(37)).get("rows")).hasToString("[[3.7,3]]");
    }

    @Test
    void aDryRunForecastsEachAggregate() {
        JsonNode preview =
                preview(PLANNER.plan(spec("SELECT COUNT(*) AS n, ROUND(AVG(age)) FROM t GROUP BY sex", "3")));

        assertThat(preview.get("groups").asInt()).isEqualTo(2);
        assertThat(preview.get("expected_error"))
                .hasToString("{\"n\":{\"plus_minus\":3},\"AVG(age)\":{\"plus_minus\":0.150502,\"at_rows\":1000}}");
    }

    @Test
    void findsTheLeastEpsilonForAnError() {
        String sql = "SELECT COUNT(*), SUM(small) FROM t";

        BigDecimal epsilon = PLANNER.epsilonFor(spec(sql, "-1"), BigDecimal.TEN);

        assertThat(preview(PLANNER.plan(spec(sql, epsilon.toString())))
                        .at("/expected_error/sum/plus_minus")
                        .asInt())
                .isEqualTo(10);
        assertThat(preview(PLANNER.plan(
                                spec(sql, epsilon.subtract(epsilon.ulp()).toString())))
                        .at("/expected_error/sum/plus_minus")
                        .asInt())
                .isEqualTo(11);
        assertThatThrownBy(() -> PLANNER.epsilonFor(spec("SELECT SUM(income) FROM t", "1"), BigDecimal.ONE))
                .isInstanceOf(QueryException.class)
                .hasMessageStartingWith("Even epsilon 100");
    }

    @Property(tries = 60, seed = "11")
    void noReleasedValueBreaksAnAnswer(@ForAll long seed) {
        Plan plan = plan(
                "SELECT AVG(balance), STDDEV(cost), VARIANCE(five), SUM(cost), SQRT(SUM(balance)) / COUNT(*),"
                        + " EXP(COUNT(*)), LN(SUM(age)) * 2, LEFT('abc', COUNT(*)), SUM(age) % COUNT(*), MEDIAN(income), TOP_K(sex, 2) FROM t GROUP BY small ORDER BY 5, 8");
        Random random = new Random(seed);
        PrimeVector[] released = plan.mechanisms().stream()
                .map(each -> wild(each.outputLength(), random))
                .toArray(PrimeVector[]::new);

        for (JsonNode row : answer(plan, released).get("rows")) {
            assertThat(row.get(0).asDouble()).isBetween(-100.0, 1.0);
            assertThat(row.get(1).asDouble()).isBetween(0.0, 35.36);
            assertThat(row.get(2).asDouble()).isZero();
        }
    }

    static PrimeVector wild(int length, Random random) {
        PrimeVector vector = PrimeVector.zeros(length);
        for (int i = 0; i < length; i++) {
            BigInteger value = new BigInteger(new int[] {0, 2, 12, 64, 126}[random.nextInt(5)], random);
            vector.set(i, random.nextBoolean() ? value : value.negate());
        }
        return vector;
    }
}
