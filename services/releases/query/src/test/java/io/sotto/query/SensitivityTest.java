package io.sotto.query;

import static io.sotto.query.Fixtures.PLANNER;
import static io.sotto.query.Fixtures.plan;
import static io.sotto.query.Fixtures.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.Sensitivity;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityTest {
    /** Lists the sensitivity of each measurement in grid units. A centred sum counts half units. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            COUNT(*) FROM t GROUP BY age, sex                        => 1
            SUM(age * 1000000) FROM t                                => 100000000
            SUM(age - income) FROM t                                 => 500000
            SUM(balance) FROM t                                      => 100
            SUM(five) FROM t                                         => 5
            SUM(age * 0) FROM t                                      => 1
            SUM(cost) FROM t                                         => 5000
            SUM(cost * cost) FROM t                                  => 25000000
            SUM(100 / (age - 42)) FROM t                             => 100
            SUM(income / (income - 42)) FROM t                       => 500000
            SUM(age * (100 - age)) FROM t                            => 2500
            SUM(CASE WHEN age > 65 THEN 65 ELSE age END) FROM t      => 65
            SUM(LEAST(income, 1000)) FROM t                          => 1000
            SUM(LEAST(income, age)) FROM t                           => 500000
            SUM(COALESCE(age, 1000)) FROM t                          => 1000
            SUM(smoker) FROM t                                       => 1
            SUM(huge) FROM t                                         => 4611686018427387904
            SUM(income) FROM t WHERE income < 1000                   => 999
            SUM(income) FILTER (WHERE income IN (5, 70)) FROM t      => 70
            SUM(income) FROM t WHERE income < 1000 OR smoker         => 500000
            SUM(income) FROM t WHERE NOT income < 1000               => 500000
            SUM(age) FROM t WHERE age = 999                          => 100
            AVG(small) FROM t                                        => 1 3
            AVG(five) FROM t                                         => 1 1
            VARIANCE(age) FROM t                                     => 1 100 10000
            COUNT(age), SUM(age), AVG(age), STDDEV(age) FROM t       => 1 100 10000
            COUNT(*), COUNT(1), COUNT(*) + 1 FROM t                  => 1
            COUNT(*), AVG(age) FROM t                                => 1 1 100
            COUNT(*), AVG(age) FROM t WHERE age >= 40                => 1 60
            COUNT(*), AVG(age) FROM t GROUP BY age / 10              => 1 100
            COUNT(*) FROM visits GROUP BY ward                       => 12
            SUM(ward) FROM visits                                    => 1200
            VAR_POP(ward) FROM visits                                => 12 1188 117612
            COUNT(*), COUNT(patient) FROM local                      => 4
            COUNT(DISTINCT patient) FROM local                       => 1
            COUNT(DISTINCT patient) FROM local GROUP BY urgent       => 2
            COUNT(DISTINCT patient) FROM local GROUP BY ward         => 4
            """)
    void noiseFollowsTheBoundsOfTheWholeExpression(String query, String sensitivities) {
        Plan plan = plan("SELECT " + query);
        String[] expected = sensitivities.split(" ", -1);

        assertThat(plan.mechanisms()).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            AdditiveMechanism wanted = new LaplaceMechanism(
                    1,
                    new Sensitivity(new BigInteger(expected[i]), 1),
                    PrivacyCost.ofEpsilon(BigDecimal.ONE).dividedBy(expected.length));
            assertThat(((AdditiveMechanism) plan.mechanisms().get(i)).variance())
                    .isCloseTo(wanted.variance(), withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"AVG(age)", "COUNT(*), SUM(cost), AVG(age), VARIANCE(income), COUNT(note)"})
    void theWholeQueryCostsItsEpsilon(String aggregates) {
        Plan plan = PLANNER.plan(spec("SELECT " + aggregates + " FROM t GROUP BY sex", "0.5"));
        PrivacyCost spent = plan.mechanisms().stream().map(Mechanism::cost).reduce(PrivacyCost.ZERO, PrivacyCost::plus);

        assertThat(plan.cost()).isEqualTo(PrivacyCost.ofEpsilon(new BigDecimal("0.5")));
        assertThat(spent.fitsWithin(plan.cost())).isTrue();
        assertThat(spent.epsilon()).isGreaterThan(new BigDecimal("0.499999"));
    }

    @Test
    void laplaceNeverSpendsMoreDeltaThanAskedOrNeeded() {
        assertThat(laplaceDelta("1e-20")).isEqualByComparingTo("1e-20");
        assertThat(laplaceDelta("1e-6")).isEqualByComparingTo(PrivacyCost.SAMPLER_DELTA);
    }

    @Test
    void aPersonMayBeAtEveryPartyUnlessTheHoldersSayOtherwise() {
        QuerySpec count = spec("SELECT COUNT(*) FROM visits", "1");

        assertThat(new Planner(Fixtures.DATASETS, 5).plan(count).canonicalForm())
                .contains("total=20,");
        assertThat(PLANNER.plan(count).canonicalForm()).contains("total=12,");
    }

    private static BigDecimal laplaceDelta(String asked) {
        return PLANNER.plan(new QuerySpec("SELECT COUNT(*) FROM t", BigDecimal.ONE, new BigDecimal(asked), "laplace"))
                .cost()
                .delta();
    }
}
