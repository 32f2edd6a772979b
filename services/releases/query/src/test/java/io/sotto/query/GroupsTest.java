package io.sotto.query;

import static io.sotto.query.Fixtures.blankAnswer;
import static io.sotto.query.Fixtures.plan;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            sex                                                  => Male Female
            COALESCE(sex, 'unknown')                             => Male Female unknown
            LOWER(LEFT(sex, 1))                                  => m f
            smoker                                               => false true
            small                                                => 0 1 2 3
            COALESCE(small, -9)                                  => -9 0 1 2 3
            age / 25                                             => 0 1 2 3 4
            age / 25 * 25                                        => 0 25 50 75 100
            age - age % 25                                       => 0 25 50 75 100
            FLOOR(income / 200000.0) * 200000                    => 0 200000 400000
            FLOOR(balance / 40.0)                                => -3 -2 -1 0
            ROUND(cost / 100, 1)                                 => 0.0 0.1 0.2 0.3 0.4 0.5
            income - income % 200000                             => 0 200000 400000
            age - age / 2 * 2                                    => 0 1
            ROUND(age, -2)                                       => 0 100
            huge / 2000000000000000000                           => 0 1 2
            WIDTH_BUCKET(age, 20, 80, 3)                         => 0 1 2 3 4
            LEAST(income, 2)                                     => 0 1 2
            CASE WHEN age < 18 THEN 'young' ELSE 'adult' END     => young adult
            CASE WHEN income > 9 THEN 'a' WHEN smoker THEN 'b' END => a b
            note LIKE 'a%'                                       => false true
            EXTRACT(YEAR FROM admitted)                          => 2020 2021
            EXTRACT(DOW FROM admitted)                           => 0 1 2 3 4 5 6
            DATE_TRUNC('quarter', admitted)                      => 2020-01-01 2020-04-01 2020-07-01 2020-10-01 2021-01-01
            TO_CHAR(admitted, 'YYYY-"Q"Q')                       => 2020-Q1 2020-Q2 2020-Q3 2020-Q4 2021-Q1
            (age / 50 * 50) || '+'                               => 0+ 50+ 100+
            default                                              => 0 1
            order                                                => 1 2
            day                                                  => 1 2 3 4 5 6 7
            "it's ""odd""\"                                      => 0 1
            """)
    void aKeyHasOneGroupForEachValueThatItCanTake(String key, String groups) {
        for (String reference : new String[] {key, "1", "k"}) {
            Plan plan = plan("SELECT " + key + " AS k, COUNT(*) FROM t GROUP BY " + reference);

            assertThat(blankAnswer(plan)
                            .get("rows")
                            .valueStream()
                            .map(row -> row.get(0).asText())
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(groups);
        }
    }

    @Test
    void theLastKeyVariesFastest() {
        assertThat(blankAnswer(plan("SELECT smoker, sex, COUNT(*) FROM t GROUP BY sex, smoker, sex"))
                        .get("rows"))
                .hasToString("[[false,\"Male\",0],[true,\"Male\",0],[false,\"Female\",0],[true,\"Female\",0]]");
    }

    @Test
    void whereDoesNotShapeTheAnswer() {
        assertThat(blankAnswer(plan("SELECT age, COUNT(*) FROM t WHERE age = 999 OR FALSE GROUP BY age")))
                .isEqualTo(blankAnswer(plan("SELECT age, COUNT(*) FROM t GROUP BY age")));
    }

    @Test
    void aMillionGroupsAreAllowed() {
        Plan plan = plan("SELECT COUNT(*) FROM t GROUP BY income % 1000, income / 500 % 1000");

        assertThat(plan.mechanisms().get(0).inputLength()).isEqualTo(1_000_000);
    }
}
