package io.sotto.core.mechanism;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import io.sotto.core.variate.InversionLoss;
import io.sotto.core.variate.RoundedLaplace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaplaceInversionMechanismTest {
    private static final int DRAWS = 4000;

    @ParameterizedTest
    @CsvSource({"3,1,1", "4,5,0.5", "5,1,2"})
    void theNoiseIsTheRoundedLaplaceLaw(int parties, int sensitivity, double epsilon) {
        LaplaceInversionMechanism mechanism = mechanism(DRAWS, String.valueOf(sensitivity), String.valueOf(epsilon));
        long[] noise = Arrays.stream(Simulation.longs(release(parties, mechanism)))
                .map(noisy -> noisy - 10L * parties)
                .toArray();
        double scale = sensitivity / epsilon;
        assertThat(fit(noise, scale)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fit(noise, 1.25 * scale)).isLessThan(FALSE_ALARM_RATE);
        LaplaceDistribution law = LaplaceDistribution.of(0, scale);
        double variance = IntStream.rangeClosed(-500, 500)
                .mapToDouble(k -> k * k * law.probability(k - 0.5, k + 0.5))
                .sum();
        assertThat(mechanism.variance()).isCloseTo(variance, withinPercentage(0.001));
        long bound = mechanism.errorBound(0.05).longValueExact();
        assertThat(0.05).isBetween(2 * law.survivalProbability(bound + 0.5), 2 * law.survivalProbability(bound - 0.5));
    }

    @ParameterizedTest
    @CsvSource({"16000000", "20000000", "1e28"})
    void aHugeScaleKeepsItsShapeAndItsLowestDigitsAreUniform(String sensitivity) {
        LaplaceInversionMechanism mechanism = mechanism(2000, sensitivity, "1");
        PrimeVector opened = release(3, mechanism);
        List<BigInteger> noise =
                IntStream.range(0, 2000).mapToObj(opened::signed).toList();
        double quarterScale = Double.parseDouble(sensitivity) / 4;
        assertThat(fit(
                        noise.stream()
                                .mapToLong(x -> Math.round(x.doubleValue() / quarterScale))
                                .toArray(),
                        4))
                .isGreaterThan(FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.pValue(
                        noise.stream().mapToLong(x -> x.longValue() & 15).toArray(), 0, 15, digit -> 1.0 / 16))
                .isGreaterThan(FALSE_ALARM_RATE);
        assertThat(noise).allMatch(x -> x.abs().compareTo(mechanism.maxNoise()) <= 0);
    }

    /** The arithmetic error weighs most at a scale just below 2^23, beyond which wide cells are paid for too. */
    @ParameterizedTest
    @CsvSource({"1,1,1", "1,1,100", "8000000,1,1", "8000,50,0.001", "16000000,1,1", "1e12,3,0.001", "1e28,1000,100"})
    void theScalePaysForTheMeasuredError(BigDecimal sensitivity, int cells, BigDecimal epsilon) {
        RoundedLaplace sampler = new LaplaceInversionMechanism(
                        1000, new Sensitivity(sensitivity.toBigInteger(), cells), PrivacyCost.ofEpsilon(epsilon))
                .sampler();
        assertThat(InversionLoss.epsilon(sampler, sensitivity, cells))
                .isBetween(epsilon.multiply(new BigDecimal("0.98")), epsilon);
    }

    /** The charge has room to spare, so a few digits could go before the scale stopped paying for them. */
    @Test
    void drawsAreAsPreciseAsTheProofAssumes() {
        assertThat(InversionLoss.largestError(mechanism(1, "1", "1").sampler()))
                .isLessThan(new BigDecimal("0.5").pow(49));
    }

    @ParameterizedTest
    @CsvSource({"1,0.693", "1,1", "1000,0.001", "1024,6.93", "1000000,100"})
    void theCutTailFitsTheChargedDelta(int length, double epsilon) {
        RoundedLaplace sampler = mechanism(length, "1", String.valueOf(epsilon)).sampler();
        assertThat((1 + Math.exp(epsilon)) * length * InversionLoss.cutTail(sampler))
                .isLessThanOrEqualTo(0x1p-50);
    }

    @Test
    void theCalculationRejectsASamplerThatPaysForNeither() {
        BigDecimal scale = BigDecimal.valueOf(8_000_000);
        RoundedLaplace unpaid = new RoundedLaplace(scale, 51);
        assertThat(InversionLoss.epsilon(unpaid, scale, 1)).isGreaterThan(BigDecimal.ONE);
        assertThat((1 + Math.E) * InversionLoss.cutTail(unpaid)).isGreaterThan(0x1p-50);
    }

    @Test
    void refusesWhatItCannotProve() {
        assertThatThrownBy(() -> mechanism(1, "1000", "1e-7")).hasMessageContaining("too small for laplace-inversion");
        assertThatThrownBy(() -> mechanism(1, "1e31", "1")).hasMessageContaining("scale must be");
        assertThatThrownBy(() -> mechanism(0, "1", "1")).hasMessageContaining("above 0");
    }

    private static double fit(long[] noise, double scale) {
        long reach = (long) (40 * scale);
        return GoodnessOfFit.pValue(
                noise, -reach, reach, k -> LaplaceDistribution.of(0, scale).probability(k - 0.5, k + 0.5));
    }

    private static LaplaceInversionMechanism mechanism(int length, String sensitivity, String epsilon) {
        return new LaplaceInversionMechanism(
                length,
                new Sensitivity(new BigDecimal(sensitivity).toBigInteger(), 1),
                PrivacyCost.ofEpsilon(new BigDecimal(epsilon)));
    }

    private static PrimeVector release(int parties, Mechanism mechanism) {
        PrimeVector own = PrimeVector.filled(mechanism.inputLength(), BigInteger.TEN);
        return Simulation.run(
                parties,
                1,
                session ->
                        Release.run(session, List.of(mechanism), List.of(own)).get(0));
    }
}
