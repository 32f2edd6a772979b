package io.sotto.query;

import static io.sotto.query.Fixtures.plan;
import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.query.measure.Scan;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select count(*) from T where AGE > 8;                => COUNT(*) FROM t WHERE age > 8
            SELECT /* all */ COUNT(x.*) FROM "t" AS x -- done    => COUNT(*) FROM t
            SELECT|||COUNT(*)||||FROM t|||WHERE smoker;||        => COUNT(*) FROM t WHERE smoker
            SELECT SUM(x."Age") FROM t x WHERE x.age > '8'       => SUM(age) FROM t WHERE age > 8
            SELECT COUNT(*) FROM t WHERE smoker = 1              => COUNT(*) FROM t WHERE smoker = TRUE
            SELECT COUNT(*) FROM t WHERE smoker IN ('yes', 'f')  => COUNT(*) FROM t WHERE smoker IN (TRUE, FALSE)
            SELECT COUNT(*) FROM t WHERE default = TRUE          => COUNT(*) FROM t WHERE "default" = 1
            SELECT COUNT(*) FROM t WHERE ' male' != sex          => COUNT(*) FROM t WHERE 'Male' <> sex
            SELECT COUNT(*) FROM t WHERE admitted < '2021-01-01' => COUNT(*) FROM t WHERE admitted < DATE '2020-12-01' + INTERVAL '1 month'
            SELECT SUM(order) FROM t WHERE order > day GROUP BY order ORDER BY order DESC => SUM("order") FROM t WHERE t.order > "day" GROUP BY "order" ORDER BY "order" DESC
            SELECT EXTRACT(day FROM admitted) AS month, COUNT(*) AS end FROM t GROUP BY month ORDER BY end => DAY(admitted)::numeric "month", COUNT(*) "end" FROM t GROUP BY 1 ORDER BY 2
            SELECT TOP 2 COUNT(*) FROM t GROUP BY day            => COUNT(*) FROM t GROUP BY day LIMIT 2
            SELECT COUNT(*) FROM t GROUP BY (day, sex) OFFSET 1 ROWS FETCH FIRST 2 ROWS ONLY => COUNT(*) FROM t GROUP BY day, sex LIMIT 2 OFFSET 1
            SELECT COUNT(*) n FROM t GROUP BY day HAVING n > 5   => COUNT(*) AS n FROM t GROUP BY day HAVING COUNT(*) > 5
            SELECT SUM(cost) AS cost FROM t HAVING cost > 5      => SUM(cost) AS cost FROM t HAVING SUM(cost) > 5
            SELECT VAR_SAMP(age) v, STDDEV_SAMP(age) s FROM t    => VARIANCE(age) v, STDDEV(age) s FROM t
            SELECT PERCENTILE_CONT(0.50) WITHIN GROUP (ORDER BY age) FILTER (WHERE smoker) m FROM t => MEDIAN(age) FILTER (WHERE smoker) m FROM t
            SELECT PERCENTILE_DISC(0.1) WITHIN GROUP (ORDER BY age DESC) q FROM t => QUANTILE(age, 0.9) q FROM t
            SELECT MODE() WITHIN GROUP (ORDER BY sex) FROM t     => MODE(sex) FROM t
            SELECT COUNT(*) FROM t WHERE admitted BETWEEN '2020-3-1' AND '2020-12-31 23:59:59' => COUNT(*) FROM t WHERE admitted BETWEEN '2020-03-01' AND '2020-12-31'
            SELECT COUNT(*) FROM t WHERE admitted > MAKE_DATE(2021, 1, 2) - '1 year'::interval => COUNT(*) FROM t WHERE admitted > '2020-01-02'
            SELECT COUNT(*) FROM t WHERE admitted > TO_DATE('01/03/2020', 'DD/MM/YYYY') + 30 * INTERVAL '1 day' => COUNT(*) FROM t WHERE admitted > '2020-03-31'
            SELECT COUNT(*) FROM t WHERE age = ANY(ARRAY[1, 2]) AND day <> ALL(ARRAY[3]) => COUNT(*) FROM t WHERE age IN (1, 2) AND day NOT IN (3)
            SELECT COUNT(*) FROM t WHERE note::char(2) = CONCAT_WS('--', NULL, 'a', NULL, 1) => COUNT(*) FROM t WHERE LEFT(note, 2) = 'a--1'
            SELECT COUNT(*) FROM t GROUP BY sex HAVING MODE(sex) = 'male' => COUNT(*) FROM t GROUP BY sex HAVING MODE(sex) = 'Male'
            SELECT COUNT(DISTINCT CASE WHEN urgent THEN patient END) FROM local => COUNT(DISTINCT patient) FILTER (WHERE urgent) FROM local
            SELECT COUNT_IF(smoker) n FROM t                     => COUNT(*) FILTER (WHERE smoker) n FROM t
            SELECT SUM(smoker::int) FROM t                       => SUM(CAST(smoker AS INTEGER)) FROM t
            SELECT COUNT(*) FROM t WHERE CASE WHEN smoker THEN age > 1 ELSE NOT smoker END => COUNT(*) FROM t WHERE IF(smoker, age > 1, NOT smoker)
            """)
    void twoSpellingsGiveOnePlan(String written, String plain) {
        assertThat(plan(written.replace('|', '\n')).canonicalForm())
                .isEqualTo(plan("SELECT " + plain).canonicalForm());
    }

    @Test
    void concatenationBindsMoreLooselyThanAddition() {
        String count = "SELECT COUNT(*) FROM t ";
        assertThat(plan(count + "WHERE note = 1 + 1 || 2 - 1 + 9 || 2 * 3 + 1").canonicalForm())
                .isEqualTo(plan(count + "WHERE note = '2107'").canonicalForm());
        assertThat(plan(count + "GROUP BY age || '-' || age + 49").canonicalForm())
                .isEqualTo(plan(count + "GROUP BY age || '-' || (age + 49)").canonicalForm());
    }

    @Test
    void everyDifferenceThatMattersChangesTheCanonicalForm() {
        assertThat(Stream.of(
                                "AVG(age) FROM t",
                                "AVG(age) AS a FROM t",
                                "AVG(age) + 1 AS a FROM t",
                                "AVG(age) + 2 AS a FROM t",
                                "VAR_POP(age) AS a FROM t",
                                "VAR_SAMP(age) AS a FROM t",
                                "AVG(age) FROM t WHERE note IN ('a', 'b')",
                                "AVG(age) FROM t WHERE note IN ('a'',''b', 'b')",
                                "AVG(age) FROM t GROUP BY sex",
                                "AVG(age) FROM t GROUP BY sex LIMIT 1",
                                "AVG(age) FROM t GROUP BY sex OFFSET 1",
                                "AVG(age) FROM t GROUP BY sex ORDER BY 1",
                                "AVG(age) FROM t GROUP BY sex ORDER BY 1 DESC",
                                "AVG(age) FROM t GROUP BY sex HAVING AVG(age) > 1")
                        .map(query -> plan("SELECT " + query).canonicalForm()))
                .doesNotHaveDuplicates()
                .allSatisfy(form -> assertThat(form).as("no identity hash").doesNotContain("@"));
    }

    @Test
    void threadsThatShareAPlannerGetTheSamePlan() {
        String sql = "SELECT TO_CHAR(admitted, 'YYYY'), AVG(cost), MODE(sex) FROM t WHERE sex LIKE 'M%' GROUP BY 1";

        assertThat(IntStream.range(0, 40)
                        .parallel()
                        .mapToObj(unused -> plan(sql).canonicalForm()))
                .containsOnly(new Planner(Fixtures.DATASETS, 3)
                        .plan(Fixtures.spec(sql, "1.0"))
                        .canonicalForm());
    }

    @Test
    void theAnalystsTextReachesDuckDbOnlyAsBoundValues() {
        Scan scan =
                plan("SELECT SUM(\"it's \"\"odd\"\"\") AS secret FROM t WHERE note = 'x''); DROP TABLE t; --' AND income = 31337")
                        .scans()
                        .get(0);

        assertThat(scan.sql()).doesNotContain("odd", "secret", "note", "DROP", "31337");
        assertThat(scan.parameters()).containsExactly("x'); DROP TABLE t; --", 31337L);
    }

    @Test
    void longListsAndConditionsAreAllowed() {
        String list = IntStream.range(0, 5000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String alternatives =
                IntStream.range(0, 500).mapToObj(i -> "income = " + i).collect(Collectors.joining(" OR "));

        assertThat(plan("SELECT COUNT(*) FROM t WHERE income IN (" + list + ")")
                        .scans()
                        .get(0)
                        .parameters())
                .hasSize(5000);
        assertThat(plan("SELECT COUNT(*) FROM t WHERE " + alternatives)
                        .scans()
                        .get(0)
                        .parameters())
                .hasSize(500);
    }

    @Test
    void aMangledQueryIsPlannedOrRefusedAndNothingElse() {
        String[] words =
                ("SELECT sex , WIDTH_BUCKET ( cost , 0 , 50 , 5 ) AS k , COUNT ( * ) FILTER ( WHERE note NOT LIKE 'a%' ) ,"
                                + " ROUND ( AVG ( CASE WHEN age BETWEEN 1 AND 9 THEN - age :: int ELSE NULL END ) / 2.5 , 1 ) ,"
                                + " PERCENTILE_CONT ( 0.5 ) WITHIN GROUP ( ORDER BY small ) FROM t x WHERE x . smoker IS TRUE OR"
                                + " EXTRACT ( YEAR FROM admitted + INTERVAL '1 day' ) IN ( 1 , '2' ) AND TRIM ( BOTH 'x' FROM note ) ="
                                + " SUBSTRING ( sex FROM 1 FOR 2 ) GROUP BY 1 , k HAVING SUM ( age ) > 1 ORDER BY 3 DESC LIMIT 5")
                        .split(" ", -1);
        Random random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            String[] mangled = words.clone();
            for (int slip = random.nextInt(2); slip < 2; slip++) {
                mangled[random.nextInt(words.length)] = random.nextBoolean() ? "" : words[random.nextInt(words.length)];
            }
            try {
                Fixtures.blankAnswer(plan(String.join(" ", mangled)));
            } catch (QueryException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(700, 995);
    }
}
