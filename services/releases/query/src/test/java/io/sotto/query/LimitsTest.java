package io.sotto.query;

import static io.sotto.query.Fixtures.plan;
import static io.sotto.query.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.StepCost;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What would exhaust a party or the gateway is refused when it is planned, and ordinary large queries are not. */
class LimitsTest {
    private static final String COUNT = "SELECT COUNT(*) FROM t ";
    private static final String MILLION_GROUPS = " FROM t GROUP BY income % 1000, income / 500 % 1000";

    /** Folds to a constant of 32,761 characters. */
    private static final String LONG = "REPLACE('" + "a".repeat(181) + "', 'a', " + wide(181) + ")";

    private static String wide(int characters) {
        return "'" + "😀".repeat(characters) + "'";
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of(COUNT + "WHERE note = " + wide(1001), "at most 1000 characters"),
                Arguments.of(COUNT + "GROUP BY " + wide(1000) + " || income / 10", "too long labels"),
                Arguments.of(
                        "SELECT MODE(sex), MODE(smoker), MODE(small) FROM t GROUP BY " + wide(1000) + " || cost",
                        "labels are too many"),
                Arguments.of("SELECT COUNT(*) * 1e99 * 1e60 FROM t GROUP BY income", "answer is too large"),
                Arguments.of("SELECT " + wide(30) + ", COUNT(*) FROM t GROUP BY income", "answer is too large"),
                Arguments.of(
                        COUNT + "GROUP BY income ORDER BY " + wide(40) + " || income LIMIT 1", "answer is too large"),
                Arguments.of(
                        "SELECT STDDEV(age), STDDEV_POP(age), VAR_POP(age) FROM t GROUP BY income",
                        "answer is too large"),
                Arguments.of(COUNT + "WHERE LENGTH(note" + " || 'x'".repeat(70) + ") > 5", "too much text"),
                Arguments.of(
                        COUNT + "WHERE "
                                + IntStream.range(0, 9)
                                        .mapToObj(
                                                at -> "IF(age > 40, IF(smoker, " + LONG + ", '" + at + "'), '') = note")
                                        .collect(Collectors.joining(" OR ")),
                        "too much text"),
                Arguments.of("SELECT MODE(income / 2) FROM t", "the limit is 200000"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void refused(String sql, String cause) {
        assertThat(refusal(sql)).hasMessageContaining(cause).matches(QueryException::overLimit);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "COUNT(*)",
                "AVG(cost)",
                "SUM(income)",
                "income % 1000, income / 500 % 1000, COUNT(age), AVG(age)"
            })
    void aMillionOrdinaryGroupsPass(String columns) {
        assertThat(plan("SELECT " + columns + MILLION_GROUPS)
                        .mechanisms()
                        .get(0)
                        .outputLength())
                .isEqualTo(1_000_000);
    }

    @Test
    void fiftySearchesOfATextPass() {
        assertThat(plan(COUNT + "WHERE smoker" + " OR note ILIKE '%chest%'".repeat(50))
                        .scans())
                .hasSize(1);
    }

    /** Each of these writes its operand several times over, so a nest would double its work at each level. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 / (#)",
                "FLOOR(# / -3.0)",
                "SQRT(#)",
                "LENGTH((# / 3.0)::text)",
                "# % (age - 5)",
                "LENGTH(LEFT(note, #))"
            })
    void aNestIsWrittenAndPricedOnceForEachLevel(String level) {
        String nest = "LENGTH(REPLACE(note, 'a', 'b')) + balance";
        List<Long> prices = new ArrayList<>();
        for (int depth = 0; depth < 12; depth++) {
            nest = level.replace("#", "(" + nest + ")::int");
            Plan plan = plan(COUNT + "WHERE " + nest + " = 1");
            assertThat(plan.scans().get(0).sql()).containsOnlyOnce("replace(");
            prices.add(plan.steps(1_000_000).get(0).nanos());
        }
        assertThat(prices.get(11)).isGreaterThan(prices.get(0)).isLessThan(12 * prices.get(0));
    }

    @Test
    void aStepIsHeavyWhereOnePersonCanMoveIt() {
        assertThat(plan(COUNT + "WHERE age > 40").steps(65_536).get(0).isHeavy())
                .isFalse();
        assertThat(plan(COUNT + "WHERE note LIKE '%a_b'").steps(65_536).get(0).isHeavy())
                .isTrue();
        assertThat(plan(COUNT + "GROUP BY income").steps(65_536).get(0).isHeavy())
                .isTrue();
        assertThat(plan(COUNT + "GROUP BY smoker").steps(16_384).get(0).isHeavy())
                .isFalse();
        assertThat(plan(COUNT + "GROUP BY age").steps(16_384).get(0).isHeavy()).isTrue();
        assertThat(plan(COUNT + "GROUP BY smoker").steps(65_536).get(0).isHeavy())
                .isTrue();
        assertThat(step("COALESCE(IF(smoker, NULL, age)" + ", age".repeat(200) + ") = 1")
                        .isHeavy())
                .isTrue();
        assertThat(step("age > 40" + " AND income > age".repeat(15)).isHeavy()).isTrue();
        assertThat(step("income IN (0" + ", 1".repeat(100) + ")").isHeavy()).isFalse();
        assertThat(step("income IN (0" + ", 1".repeat(2_000) + ")").isHeavy()).isTrue();
    }

    @Test
    void everyCopyAndComparisonOfALongTextIsPriced() {
        String chosen = "IF(smoker AND age > 40, " + LONG + ", '')";
        StepCost copied = step("IF(smoker, " + LONG + ", '') = note");
        StepCost compared = step("GREATEST(" + (chosen + ", ").repeat(40) + "'') = note");

        assertThat(copied.bytes()).isGreaterThan(2_048L * 4 * 32_761);
        assertThat(compared.personNanos()).isGreaterThan(40 * 10_000);
    }

    @Test
    void splittingATextOfTheDefaultLengthTwiceFitsTheMemoryOfASmallParty() {
        assertThat(step("SPLIT_PART(SPLIT_PART(note, '@', 2), '.', 1) = 'a'").bytes())
                .isLessThan(128 << 20);
    }

    private static StepCost step(String condition) {
        return plan(COUNT + "WHERE " + condition).steps(65_536).get(0);
    }

    @Test
    void aStatisticIsChargedOnceHoweverOftenItIsNamed() {
        assertThat(plan("SELECT income FROM t GROUP BY income HAVING GREATEST(" + "STDDEV(age), ".repeat(190)
                                + "0) > 1")
                        .mechanisms())
                .hasSize(3);
    }

    @Test
    void aSecureStepThatCannotFinishIsRefused() {
        BigDecimal delta = new BigDecimal("1e-7");
        assertThat(refusal(new QuerySpec("SELECT SUM(huge)" + MILLION_GROUPS, BigDecimal.ONE, delta, "gaussian")))
                .hasMessageContaining("limit is 2048 MiB")
                .matches(QueryException::overLimit);
        assertThat(refusal(
                        new QuerySpec("SELECT COUNT(*)" + MILLION_GROUPS, BigDecimal.ONE, null, "laplace-inversion")))
                .hasMessageContaining("limit is 2048 MiB");
        assertThatThrownBy(() ->
                        new Planner(Fixtures.DATASETS, 9).plan(Fixtures.spec("SELECT MODE(income / 3) FROM t", "1")))
                .hasMessageContaining("Each of the 9 parties");
    }
}
