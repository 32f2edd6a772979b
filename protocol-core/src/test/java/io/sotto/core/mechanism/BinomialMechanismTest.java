package io.sotto.core.mechanism;

import static io.sotto.core.mechanism.ExactDelta.binomial;
import static io.sotto.core.mechanism.GaussianMechanismTest.cost;
import static io.sotto.core.mechanism.GaussianMechanismTest.moves;
import static io.sotto.core.mechanism.GaussianMechanismTest.release;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialMechanismTest {
    @Property(tries = 150, seed = "1")
    void oneCellNeverSpendsMoreThanAskedAndFewerCoinsWould(
            @ForAll @DoubleRange(min = -1, max = 2) double epsilonExponent,
            @ForAll @IntRange(min = 2, max = 12) int deltaExponent,
            @ForAll @IntRange(min = 1, max = 8) int shift) {
        double epsilon = Math.pow(10, epsilonExponent);
        double delta = Math.pow(10, -deltaExponent);
        int tosses = tosses(new BinomialMechanism(5, moves(shift, 1), cost("" + epsilon, "" + delta)));
        assertThat(tosses).isEven();
        assertThat(ExactDelta.of(epsilon, binomial(tosses, shift))).isLessThan(delta - 0x1p-50);
        assertThat(ExactDelta.of(epsilon, binomial(tosses - 2 - tosses / 400 * 2, shift)))
                .isGreaterThan(0.998 * delta);
    }

    @ParameterizedTest
    @CsvSource({"0.5,2", "1,4", "5,3", "100,2"})
    void severalCellsKeepToTheCostHoweverTheChangeIsSpread(double epsilon, int total) {
        int tosses = tosses(new BinomialMechanism(9, moves(total, 2), cost("" + epsilon, "1e-6")));
        for (int first = 0; first <= total / 2; first++) {
            assertThat(ExactDelta.of(epsilon, binomial(tosses, first), binomial(tosses, total - first)))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aHistogramIsItsTotalsPlusNoiseOfTheCalibratedLaw() {
        BinomialMechanism mechanism = new BinomialMechanism(10_000, moves(1, 1), cost("1", "1e-6"));
        int tosses = tosses(mechanism);
        BinomialDistribution law = BinomialDistribution.of(tosses, 0.5);
        long[] noisy =
                Simulation.longs(Simulation.agreed(release(mechanism, 10)).get(0));
        assertThat(GoodnessOfFit.pValue(noisy, -100, 160, x -> law.probability((int) x - 30 + tosses / 2)))
                .isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(mechanism.errorBound(0.05)).isEqualTo(law.inverseSurvivalProbability(0.025) - tosses / 2);
    }

    @ParameterizedTest
    @CsvSource({"1,1000,1,more than 16777216 coins", "2,1000,2,more than 16777216 coins", "100000,100,1,in all"})
    void refusesTooManyCoins(int length, long total, long cells, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BinomialMechanism(length, moves(total, cells), cost("1", "1e-6")))
                .withMessageContaining(reason);
    }

    private static int tosses(BinomialMechanism mechanism) {
        return (int) (4 * mechanism.variance());
    }
}
