package io.sotto.query;

import static io.sotto.query.Fixtures.plan;
import static io.sotto.query.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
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
                Arguments.of(
                        COUNT + "WHERE LENGTH(note || " + wide(1000) + " || 'x'".repeat(16) + ") > 5", "too much text"),
                Arguments.of(
                        COUNT + "WHERE " + "SQRT(".repeat(3) + "LENGTH(note || " + wide(1000) + "))))  > 1",
                        "too much text"),
                Arguments.of(
                        COUNT + "WHERE note || " + wide(1000) + " IN (" + "note, ".repeat(20) + "'')", "too much text"),
                Arguments.of(COUNT + "WHERE smoker" + " OR note ILIKE 'a'".repeat(70), "too much text"),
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
