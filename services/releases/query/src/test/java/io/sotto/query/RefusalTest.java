package io.sotto.query;

import static io.sotto.query.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            SELECT age, COUNT(*) FROM t                                  => must be in GROUP BY
            SELECT age, COUNT(*) FROM t GROUP BY age / 10                => must be in GROUP BY
            SELECT COUNT(*) FROM t ORDER BY age                          => must be in GROUP BY
            SELECT COUNT(*) FROM t HAVING age > 3                        => must be in GROUP BY
            SELECT * FROM t                                              => would show rows
            SELECT t.* FROM t                                            => would show rows
            SELECT sex FROM t GROUP BY sex                               => no aggregate
            SELECT DISTINCT sex FROM t                                   => Use GROUP BY
            SELECT COUNT(*) FROM t JOIN visits ON ward = age             => join
            SELECT COUNT(*) FROM t, visits                               => join
            SELECT COUNT(*) FROM (SELECT * FROM t) s                     => subquery
            SELECT COUNT(*) FROM t WHERE age IN (SELECT ward FROM local) => subquery
            WITH s AS (SELECT 1) SELECT COUNT(*) FROM s                  => subquery
            SELECT COUNT(*) FROM t UNION SELECT COUNT(*) FROM t          => UNION
            SELECT SUM(age) OVER () FROM t                               => window
            SELECT COUNT(*) FROM read_csv('private.csv')                 => must name one dataset
            SELECT COUNT(*) FROM t WHERE read_text('private.csv') = 'x'  => no function
            SELECT COUNT(*) FROM other.t                                 => only the name of a dataset
            SELECT COUNT(*)                                              => must name one dataset
            SELECT COUNT(*) FROM t; DROP TABLE t                         => one statement
            DELETE FROM t                                                => Only a SELECT
            ;                                                            => Only a SELECT
            SELECT COUNT(*) INTO copy FROM t                             => not supported
            SELECT COUNT(*) FROM t FOR UPDATE                            => "FOR UPDATE" is not supported
            SELECT COUNT(*) FROM t QUALIFY age > 1                       => not supported
            SELECT COUNT(*) FROM t TABLESAMPLE SYSTEM (10)               => only the name of a dataset
            SELECT COUNT(*) FROM t GROUP BY sex WITH ROLLUP              => plain list
            SELECT SUM(age ORDER BY age) FROM t                          => not supported
            SELECT SUM(age LIMIT 1) FILTER (WHERE smoker) FROM t         => not supported
            SELECT SUM(DISTINCT age) FROM t                              => DISTINCT works only
            SELECT SUM(*) FROM t                                         => Only COUNT takes
            SELECT SUM(age, income) FROM t                               => SUM takes 1 argument
            SELECT COUNT() FROM t                                        => COUNT(*)
            SELECT SUM(sex) FROM t                                       => needs a number
            SELECT SUM(COUNT(*)) FROM t                                  => inside another aggregate
            SELECT COUNT(*) FROM t WHERE COUNT(*) > 1                    => use HAVING
            SELECT MAX(age) FROM t                                       => QUANTILE
            SELECT COUNT(DISTINCT age) FROM t                            => Use COUNT(*)
            SELECT COUNT(DISTINCT ward) FROM local                       => COUNT(DISTINCT patient)
            SELECT COUNT(DISTINCT patient) FROM visits                   => max_holders: 1
            SELECT COUNT(*) FROM t GROUP BY note                         => public list of values
            SELECT COUNT(*) FROM visits GROUP BY patient                 => public list of values
            SELECT COUNT(*) FROM t GROUP BY COALESCE(sex, note)          => public list of values
            SELECT COUNT(*) FROM t GROUP BY 2                            => from 1 to 1
            SELECT COUNT(*) FROM t GROUP BY 'sex'                        => Single quotes
            SELECT COUNT(*) FROM t GROUP BY age / 0                      => always NULL
            SELECT COUNT(*) FROM t LIMIT -1                              => whole number
            SELECT TOP 5 PERCENT COUNT(*) FROM t                         => PERCENT
            SELECT COUNT(*) FROM t WHERE age                             => Compare it
            SELECT COUNT(*) FROM t WHERE age = 'old'                     => Expected a number
            SELECT COUNT(*) FROM t WHERE age = sex                       => CAST
            SELECT COUNT(*) FROM t WHERE smoker = 2                      => TRUE or FALSE
            SELECT COUNT(*) FROM t WHERE admitted > 2020-01-01           => single quotes
            SELECT COUNT(*) FROM t WHERE admitted > '2020-02-30'         => Expected a date
            SELECT COUNT(*) FROM t WHERE admitted > CURRENT_DATE         => differs between parties
            SELECT COUNT(*) FROM t WHERE admitted + INTERVAL '1 hour' > admitted => days, weeks
            SELECT COUNT(*) FROM t WHERE sex = "Male"                    => single quotes
            SELECT COUNT(*) FROM t WHERE note LIKE note                  => must be a text
            SELECT COUNT(*) FROM t WHERE note SIMILAR TO 'a'             => LIKE
            SELECT COUNT(*) FROM t WHERE note = 'open                    => not closed
            SELECT COUNT(*) FROM t WHERE age // 10 = 3                   => // is not SQL
            SELECT COUNT(*) FROM t WHERE age > 1e999999999               => out of range
            SELECT COUNT(*) FROM t WHERE x.age > 1                       => no table "x"
            SELECT COUNT(*) FROM t WHERE                                 => Syntax error
            SELECT COUNT(*) FROM t WHERE huge * huge * huge > 0          => could overflow
            SELECT VARIANCE(huge) FROM t                                 => could overflow
            SELECT SUM(huge * 1000000000) FROM t                         => could overflow
            SELECT MEDIAN(sex) FROM t                                    => Use MODE
            SELECT MEDIAN(age / 0) FROM t                                => always NULL
            SELECT QUANTILE(age, 90) FROM t                              => from 0 to 1
            SELECT QUANTILE(age, cost) FROM t                            => constant number
            SELECT PERCENTILE_CONT(0.5) FROM t                           => WITHIN GROUP
            SELECT MODE(note) FROM t                                     => public list of values
            SELECT TOP_K(sex, 3) FROM t                                  => from 1 to 2
            SELECT TOP_K(age, 2) + 1 FROM t                              => column by itself
            SELECT TOP_K(age, 2) FROM t ORDER BY 1                       => column by itself
            SELECT TOP_K(age, 2) AS k FROM t HAVING k > 1                => column by itself
            SELECT COUNT(*) FROM t WHERE note > 5                        => does not sort as numbers do
            SELECT DATE_TRUNC('month', admitted) month, COUNT(*) FROM t  => add AS
            SELECT COUNT(*) FROM t WHERE admitted > '2020-02-03 12:00'   => no time of day
            SELECT COUNT(*) FROM t WHERE age > ANY(ARRAY[1, 2])          => Use IN
            SELECT COUNT(*) FROM t GROUP BY MAKE_DATE(2020, day, 1)      => DATE_TRUNC
            SELECT COUNT(TO_DATE(note, 'DD/MM/YYYY')) FROM t             => 'YYYY-MM-DD'
            SELECT COUNT(DISTINCT IF(urgent, NULL, patient)) FROM local  => FILTER
            SELECT COUNT(*) FROM t WHERE COALESCE(sex, '?') = 'mael'     => Did you mean "Male"?
            SELECT COUNT(agee) FROM t                                    => Did you mean "age"?
            SELECT CUONT(*) FROM t                                       => Did you mean "count"?
            SELECT COUNT(*) FROM t WHERE sex IN ('Male', 'Femal')        => Did you mean "Female"?
            SELECT COUNT(*) AS total FROM t ORDER BY totl                => Did you mean "total"?
            SELECT COUNT(*) FROM t GROUP BY DATE_TRUNC('mnth', admitted) => Did you mean "month"?
            SELECT COUNT(zzzzzz) FROM t                                  => The columns are: age, income
            """)
    void namesTheCause(String sql, String cause) {
        QueryException refusal = refusal(sql);

        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.overLimit()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            SELECT COUNT(*)|FROM t|WHERE age > 1 AND incme < 5 => 3 => 19
            SELECT sex,|  SUM(note)|FROM t GROUP BY sex         => 2 => 3
            SELECT COUNT(*) FROM t|WHERE sex = 'Mal'            => 2 => 13
            SELECT COUNT(*) FROM t|WHERE age > 1 2              => 2 => 15
            SELECT COUNT(*) FROM t|GROUP BY sex, note           => 2 => 15
            SELECT COUNT(*) FROM t;|SELECT 1                    => 2 => 1
            """)
    void pointsAtThePlace(String lines, int line, int column) {
        QueryException refusal = refusal(lines.replace('|', '\n'));

        assertThat(refusal.line()).hasValue(line);
        assertThat(refusal.column()).hasValue(column);
        assertThat(refusal).hasMessageEndingWith("(line " + line + ", column " + column + ")");
    }

    @Test
    void suggestsTheNearestDataset() {
        assertThat(refusal("SELECT COUNT(*) FROM visit")).hasMessageContaining("Did you mean \"visits\"?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "100.01", "1e999", "1e-999999999", "1e999999999", "0.0000009"})
    void refusesAnEpsilonOutOfRange(String epsilon) {
        assertThat(refusal(Fixtures.spec("SELECT COUNT(*) FROM t", epsilon))).hasMessageStartingWith("epsilon must be");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1e-6", "1", "1e-999999999"})
    void refusesADeltaOutOfRange(String delta) {
        assertThat(refusal(new QuerySpec("SELECT COUNT(*) FROM t", BigDecimal.ONE, new BigDecimal(delta), null)))
                .hasMessageStartingWith("delta must be");
    }

    @Test
    void refusesEndlessDigitsAndUnknownMechanisms() {
        assertThat(refusal(Fixtures.spec("SELECT COUNT(*) FROM t", "0." + "1".repeat(81))))
                .hasMessageContaining("80 digits");
        assertThat(refusal(new QuerySpec("SELECT COUNT(*) FROM t", BigDecimal.ONE, null, "laplce")))
                .hasMessageContaining("Did you mean \"laplace\"?");
    }

    static Stream<String> oversized() {
        String count = "SELECT COUNT(*) FROM t ";
        return Stream.of(
                count + "-- " + "x".repeat(70_000),
                count + "WHERE " + "(".repeat(5000) + "smoker" + ")".repeat(5000),
                count + "WHERE age" + " + 1".repeat(3000) + " > 0",
                count + "WHERE age" + " + age".repeat(5000) + " > 0",
                count + "WHERE " + "FLOOR(".repeat(110) + "balance" + " / 3.0)".repeat(110) + " > 0",
                count + "WHERE " + "NULLIF(".repeat(30) + "age" + ", 1)".repeat(30) + " > 0",
                count + "WHERE " + "REPLACE(".repeat(5) + "note" + ", 'a', 'aa')".repeat(5) + " = ''",
                count + "WHERE smoker" + (" OR note LIKE '" + "%a".repeat(200) + "'").repeat(5),
                count + "GROUP BY income, small",
                count + "GROUP BY huge",
                "SELECT TOP_K(income, 3) FROM t",
                "SELECT MEDIAN(age) FROM t GROUP BY income / 40",
                "SELECT VARIANCE(age) FROM t GROUP BY income / 2, small",
                "SELECT COUNT(*)" + ", COUNT(*) + 1".repeat(90) + " FROM t GROUP BY income",
                IntStream.range(0, 33)
                        .mapToObj(i -> "COUNT_IF(age = " + i + ")")
                        .collect(Collectors.joining(", ", "SELECT ", " FROM t")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void oversized(String sql) {
        assertThat(refusal(sql)).isNotNull().matches(QueryException::overLimit);
    }
}
