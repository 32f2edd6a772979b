package io.sotto.core.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import io.sotto.core.variate.DiscreteLaplace;
import io.sotto.core.variate.LaplaceDistance;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaplaceMechanismTest {
    private static final BigDecimal TWO_TO_MINUS_50 = new BigDecimal("0.5").pow(50);

    @Test
    void aHistogramIsItsTotalsPlusNoiseOfTheCalibratedRate() {
        LaplaceMechanism mechanism = laplace(20_000, 4, "2");
        long[] noise = Arrays.stream(Simulation.longs(
                        Simulation.agreed(release(4, List.of(mechanism), 10)).get(0)))
                .map(noisy -> noisy - 40)
                .toArray();
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 0.5)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(Arrays.stream(noise)
                        .mapToDouble(x -> (double) x * x)
                        .average()
                        .orElseThrow())
                .isCloseTo(mechanism.variance(), withinPercentage(8));
    }

    @Test
    void theErrorBoundIsTheSmallestThatHolds() {
        // At rate 1, P(|noise| > 2) is 0.073 and P(|noise| > 3) is 0.027.
        assertThat(laplace(1, 1, "1").errorBound(0.05)).isEqualTo(3);
        assertThat(laplace(1, 1, "1").errorBound(0.08)).isEqualTo(2);
        assertThat(laplace(1, 1, "100").errorBound(0.05)).isZero();
    }

    @Test
    void trafficDoesNotDependOnTheData() {
        List<LaplaceMechanism> mechanisms = List.of(laplace(100, 1, "1"));
        Outcome<List<PrimeVector>> empty = release(3, mechanisms, 0);
        Outcome<List<PrimeVector>> full = release(3, mechanisms, Long.MAX_VALUE);
        assertThat(full.rounds()).isEqualTo(empty.rounds());
        assertThat(full.bytesSent()).isEqualTo(empty.bytesSent());
    }

    @Test
    void severalMechanismsShareRoundsButNotNoise() {
        LaplaceMechanism mechanism = laplace(50, 1, "0.1");
        Outcome<List<PrimeVector>> five = release(3, Collections.nCopies(5, mechanism), 0);
        assertThat(five.rounds()).isEqualTo(release(3, List.of(mechanism), 0).rounds());
        assertThat(Simulation.agreed(five)).hasSize(5).doesNotHaveDuplicates();
    }

    /** At epsilon 0.693 and sensitivity 5, the rounding of the sampler's size leaves next to nothing to spare. */
    @ParameterizedTest
    @CsvSource({"0.693,5,1", "1,1,1", "1,1,10000", "0.1,1,1", "0.7,7,1000000", "6.93,1,1024", "100,8,1000000"})
    void theSamplersExactDistanceFitsTheChargedDelta(BigDecimal epsilon, long sensitivity, int length) {
        DiscreteLaplace sampler =
                laplace(length, sensitivity, epsilon.toString()).sampler();
        BigDecimal distance = LaplaceDistance.exact(sampler, epsilon.divide(BigDecimal.valueOf(sensitivity)));
        assertThat(addedDelta(epsilon, length, distance)).isLessThanOrEqualTo(TWO_TO_MINUS_50);
    }

    @ParameterizedTest
    @CsvSource({"0.001,1,1", "1,1000000,10000", "0.5,1000000000000000000,1", "100,1000000000000,1000000"})
    void aSamplerTooWideToEnumerateFitsItToo(BigDecimal epsilon, long sensitivity, int length) {
        DiscreteLaplace sampler =
                laplace(length, sensitivity, epsilon.toString()).sampler();
        BigDecimal distance = LaplaceDistance.upperBound(sampler, epsilon.divide(BigDecimal.valueOf(sensitivity)));
        assertThat(addedDelta(epsilon, length, distance)).isLessThanOrEqualTo(TWO_TO_MINUS_50);
    }

    @Test
    void theCalculationRejectsACoarserSampler() {
        BigDecimal rate = new BigDecimal("0.1386");
        DiscreteLaplace coarse = new DiscreteLaplace(rate, 50);
        BigDecimal distance = LaplaceDistance.exact(coarse, rate);
        assertThat(addedDelta(new BigDecimal("0.693"), 1, distance)).isGreaterThan(TWO_TO_MINUS_50);
        assertThat(LaplaceDistance.upperBound(coarse, rate)).isGreaterThanOrEqualTo(distance);
    }

    @Test
    void refusesACostThatNoFiniteSamplerMeets() {
        Sensitivity one = new Sensitivity(BigInteger.ONE, 1);
        assertThatThrownBy(() -> new LaplaceMechanism(1, one, new PrivacyCost(BigDecimal.ONE, BigDecimal.ZERO)))
                .hasMessageContaining("delta above 0");
    }

    @Test
    void refusesNoiseThatTheFieldCannotHold() {
        assertThatThrownBy(() -> laplace(1, Long.MAX_VALUE, "1e-20")).hasMessageContaining("does not fit the field");
        assertThatThrownBy(() -> laplace(1, 1, "1e-999999999")).hasMessageContaining("does not fit the field");
    }

    @Test
    void aGenerousDeltaDoesNotCoarsenTheSampler() {
        PrivacyCost generous = new PrivacyCost(BigDecimal.ONE, new BigDecimal("0.01"));
        assertThat(new LaplaceMechanism(1, new Sensitivity(BigInteger.ONE, 1), generous).maxNoise())
                .isEqualTo(laplace(1, 1, "1").maxNoise());
    }

    private static BigDecimal addedDelta(BigDecimal epsilon, int draws, BigDecimal distance) {
        return BigDecimal.ONE
                .add(BigDecimalMath.exp(epsilon, MathContext.DECIMAL128))
                .multiply(BigDecimal.valueOf(draws))
                .multiply(distance);
    }

    private static LaplaceMechanism laplace(int length, long sensitivity, String epsilon) {
        return new LaplaceMechanism(
                length,
                new Sensitivity(BigInteger.valueOf(sensitivity), 1),
                PrivacyCost.ofEpsilon(new BigDecimal(epsilon)));
    }

    private static Outcome<List<PrimeVector>> release(int parties, List<LaplaceMechanism> mechanisms, long ownValue) {
        List<PrimeVector> own = mechanisms.stream()
                .map(mechanism -> PrimeVector.filled(mechanism.inputLength(), BigInteger.valueOf(ownValue)))
                .toList();
        return Simulation.measure(parties, 1, session -> Release.run(session, mechanisms, own));
    }
}
