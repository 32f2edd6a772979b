package io.sotto.query;

import static io.sotto.query.Fixtures.PLANNER;
import static io.sotto.query.Fixtures.answer;
import static io.sotto.query.Fixtures.plan;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.Mechanism;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MechanismChoiceTest {
    private static final BigDecimal DELTA = new BigDecimal("1e-6");

    @Test
    void withADeltaTheMoreAccurateNoiseIsUsed() {
        String many = IntStream.range(0, 20)
                .mapToObj(age -> "COUNT_IF(age > " + age + ")")
                .collect(Collectors.joining(", "));

        Plan one = PLANNER.plan(new QuerySpec("SELECT COUNT(*) FROM t", BigDecimal.ONE, DELTA, null));
        Plan twenty = PLANNER.plan(new QuerySpec("SELECT " + many + " FROM t", BigDecimal.ONE, DELTA, null));

        assertThat(one.mechanismName()).isEqualTo("laplace");
        assertThat(one.cost()).isEqualTo(PrivacyCost.ofEpsilon(BigDecimal.ONE));
        assertThat(twenty.mechanismName()).isEqualTo("gaussian");
        assertThat(twenty.cost()).isEqualTo(new PrivacyCost(BigDecimal.ONE, DELTA));
        assertThat(plan("SELECT " + many + " FROM t").mechanismName()).isEqualTo("laplace");
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "gaussian", "binomial", "laplace-inversion"})
    void noiseAndSelectionsShareOneCost(String mechanism) {
        Plan plan = PLANNER.plan(
                new QuerySpec("SELECT MEDIAN(age), AVG(small), MODE(sex) FROM t", BigDecimal.ONE, DELTA, mechanism));

        assertThat(plan.mechanismName()).isEqualTo(mechanism);
        assertThat(plan.mechanisms())
                .extracting(Mechanism::name)
                .containsExactly(mechanism, mechanism, "exponential", "exponential");
        PrivacyCost spent = plan.mechanisms().stream().map(Mechanism::cost).reduce(PrivacyCost.ZERO, PrivacyCost::plus);
        assertThat(spent.epsilon()).isEqualByComparingTo("1");
        assertThat(spent.fitsWithin(plan.cost())).isTrue();
        assertThat(plan.cost().fitsWithin(new PrivacyCost(BigDecimal.ONE, DELTA)))
                .isTrue();
    }

    @Test
    void aMechanismThatCannotServeIsRefusedWithItsReason() {
        assertThat(Fixtures.refusal(new QuerySpec("SELECT COUNT(*) FROM t", BigDecimal.ONE, null, "gaussian")))
                .hasMessageContaining("needs a delta");
        assertThat(Fixtures.refusal(new QuerySpec("SELECT SUM(income) FROM t", BigDecimal.ONE, DELTA, "binomial")))
                .hasMessageStartingWith("The binomial mechanism cannot serve this query");
    }

    @Test
    void aSelectionHasARankErrorAndNeitherIntervalNorDelta() {
        Plan plan =
                plan("SELECT smoker, MEDIAN(age) AS m, TOP_K(sex, 2) AS top FROM t GROUP BY smoker ORDER BY m DESC");

        JsonNode answer = answer(plan, PrimeVector.of(30, 41), PrimeVector.of(0, 1, 1, 0));

        assertThat(plan.mechanismName()).isEqualTo("exponential");
        assertThat(plan.cost()).isEqualTo(new PrivacyCost(BigDecimal.ONE, BigDecimal.ZERO));
        assertThat(answer.get("rows"))
                .hasToString("[[true,41,[\"Female\",\"Male\"]],[false,30,[\"Male\",\"Female\"]]]");
        assertThat(answer.get("intervals")).isEmpty();
        // ln(100 / 0.05) / 0.5, rounded up.
        assertThat(answer.at("/rank_error/m").asInt()).isEqualTo(16);
        assertThat(Fixtures.preview(plan).at("/expected_error/m/rank_error").asInt())
                .isEqualTo(16);
    }

    @Test
    void aPersonWithMoreRowsWidensTheRankErrorInProportion() {
        double atOneHolder = Fixtures.blankAnswer(plan("SELECT MEDIAN(ward) FROM local"))
                .at("/rank_error/median")
                .asDouble();
        double atThree = Fixtures.blankAnswer(plan("SELECT MEDIAN(ward) FROM visits"))
                .at("/rank_error/median")
                .asDouble();

        // ln(99 / 0.05) ranks for each of 4 and of 12 rows.
        assertThat(atOneHolder).isBetween(4 * 7.59, 4 * 7.6 + 1);
        assertThat(atThree).isBetween(12 * 7.59, 12 * 7.6 + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            MEDIAN(age) FROM t                        => 101  => 1
            MEDIAN(age * 1000) FROM t                 => 101  => 1000
            MEDIAN(income) FROM t                     => 2501 => 200
            MEDIAN(income) FROM t WHERE income <= 900 => 901  => 1
            MEDIAN(cost) FROM t                       => 2501 => 0.02
            MEDIAN(admitted) FROM t                   => 421  => 2020-01-16
            MEDIAN(huge) FROM t                       => 2307 => 2000000000000000
            """)
    void aQuantileChoosesFromAPublicGrid(String query, int candidates, String second) {
        Plan plan = plan("SELECT " + query);

        assertThat(plan.mechanisms().get(0).inputLength()).isEqualTo(candidates);
        assertThat(answer(plan, PrimeVector.of(1)).at("/rows/0/0").asText()).isEqualTo(second);
    }
}
