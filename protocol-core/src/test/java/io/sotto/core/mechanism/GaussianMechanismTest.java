package io.sotto.core.mechanism;

import static io.sotto.core.mechanism.ExactDelta.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.GaussianMechanism.Measurement;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.testing.AccountingReference;
import io.sotto.core.testing.Simulation;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianMechanismTest {
    private static final PrivacyCost COST = cost("1", "1e-6");

    @Test
    void sigmaIsWithinAFifthOfAPercentOfTheReference() throws IOException {
        assertThat(AccountingReference.of("discrete_gaussian", "exact_discrete"))
                .hasSize(15)
                .allSatisfy(row -> assertThat(sigma(
                                new GaussianMechanism(1, moves(1, 1), new PrivacyCost(row.epsilon(), row.delta()))))
                        .isBetween(row.value() * (1 - 1e-7), row.value() * 1.002));
    }

    @Property(tries = 300, seed = "1")
    void oneCellNeverSpendsMoreThanAskedAndOnePercentLessNoiseWould(
            @ForAll @DoubleRange(min = -1.5, max = 2) double epsilonExponent,
            @ForAll @IntRange(min = 2, max = 12) int deltaExponent,
            @ForAll @IntRange(min = 1, max = 12) int shift) {
        double epsilon = Math.pow(10, epsilonExponent);
        double delta = Math.pow(10, -deltaExponent);
        GaussianMechanism mechanism = new GaussianMechanism(7, moves(shift, 1), cost("" + epsilon, "" + delta));
        for (int smaller = 1; smaller <= shift; smaller++) {
            assertThat(ExactDelta.of(epsilon, gaussian(mechanism, smaller))).isLessThan(delta - 0x1p-50);
        }
        assertThat(ExactDelta.of(epsilon, gaussian(Math.pow(0.99 * sigma(mechanism), 2), shift)))
                .isGreaterThan(delta);
    }

    @ParameterizedTest
    @CsvSource({"0.5,2", "1,4", "5,3", "20,2", "100,3"})
    void severalCellsKeepToTheCostHoweverTheChangeIsSpread(double epsilon, int total) {
        GaussianMechanism mechanism = new GaussianMechanism(9, moves(total, 2), cost("" + epsilon, "1e-6"));
        for (int first = 0; first <= total / 2; first++) {
            assertThat(ExactDelta.of(epsilon, gaussian(mechanism, first), gaussian(mechanism, total - first)))
                    .isLessThan(1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,5", "4,1", "30,2", "100,1"})
    void jointMeasurementsKeepToTheWholeWithNoMoreNoiseThanASplit(double epsilon, int secondShift) {
        PrivacyCost whole = cost("" + epsilon, "1e-6");
        List<GaussianMechanism> parts = GaussianMechanism.jointly(
                List.of(new Measurement(3, moves(1, 1)), new Measurement(3, moves(secondShift, 1))), whole);
        assertThat(ExactDelta.of(epsilon, gaussian(parts.get(0), 1), gaussian(parts.get(1), secondShift)))
                .isLessThan(1e-6);
        assertThat(parts.get(0).cost().plus(parts.get(1).cost())).isEqualTo(whole);
        double split = sigma(new GaussianMechanism(3, moves(1, 1), whole.dividedBy(2)));
        assertThat(sigma(parts.get(0))).isLessThanOrEqualTo(epsilon <= 4 ? 0.85 * split : split);
    }

    @ParameterizedTest
    @CsvSource({"1,1e-6", "100,1e-9", "0.01,1e-30", "1e-4,1e-6", "0.5,0.4"})
    void wideNoiseIsCalibratedAsTheContinuousLaw(double epsilon, double delta) {
        Sensitivity huge = new Sensitivity(BigInteger.TWO.pow(97), 5);
        double shift = 0x1p97 / sigma(new GaussianMechanism(10, huge, cost("" + epsilon, "" + delta)));
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double spent = normal.survivalProbability(epsilon / shift - shift / 2)
                - Math.exp(epsilon) * normal.survivalProbability(epsilon / shift + shift / 2);
        assertThat(spent).isBetween(0.998 * delta, delta);
    }

    @Test
    void aGivenRhoFixesSigmaAndAValidCost() {
        BigDecimal rho = new BigDecimal("0.02");
        PrivacyCost samplerCost = cost("10", "1e-9");
        GaussianMechanism mechanism = GaussianMechanism.ofRho(2, BigInteger.valueOf(25), rho, samplerCost);
        assertThat(mechanism.sigmaSquared()).isEqualByComparingTo("625");
        assertThat(mechanism.rho()).isEqualTo(rho);
        assertThat(mechanism.cost())
                .isEqualTo(cost(Zcdp.epsilon(rho, samplerCost.delta()).toString(), "2e-9"));
        assertThat(ExactDelta.of(
                        mechanism.cost().epsilon().doubleValue(), gaussian(mechanism, 3), gaussian(mechanism, 4)))
                .isBetween(1e-11, 1e-9);
        assertThat(new GaussianMechanism(1, moves(1, 1), COST).rho().doubleValue())
                .isCloseTo(0.5 / 4.23078 / 4.23078, withinPercentage(0.01));
    }

    /** The bounds are over five standard errors wide. */
    @ParameterizedTest
    @CsvSource({"1,1", "1,100", "10,1"})
    void releasedNoiseHasTheStatedVarianceAndErrorBound(String epsilon, int shift) {
        GaussianMechanism mechanism = new GaussianMechanism(20_000, moves(shift, 1), cost(epsilon, "1e-6"));
        long[] noise = Arrays.stream(Simulation.longs(
                        Simulation.agreed(release(mechanism, 10)).get(0)))
                .map(noisy -> Math.abs(noisy - 30))
                .toArray();
        long bound = mechanism.errorBound(0.05).longValueExact();
        assertThat(Arrays.stream(noise).mapToDouble(x -> (double) x * x).sum() / noise.length)
                .isCloseTo(mechanism.variance(), withinPercentage(8));
        assertThat(Arrays.stream(noise).filter(x -> x > bound).count()).isLessThan(1160);
        assertThat(Arrays.stream(noise).filter(x -> x >= bound).count()).isGreaterThan(840);
    }

    @Test
    void trafficDoesNotDependOnTheDataNorRoundsOnSigma() {
        GaussianMechanism narrow = new GaussianMechanism(1, moves(1, 1), COST);
        GaussianMechanism wide = new GaussianMechanism(1, moves(Long.MAX_VALUE, 1), COST);
        assertThat(release(wide, 0).bytesSent()).isEqualTo(release(wide, 999).bytesSent());
        assertThat(release(wide, 0).rounds()).isEqualTo(release(narrow, 999).rounds());
    }

    @ParameterizedTest
    @CsvSource({
        "1,0,1,0,need a delta",
        "1,0,1,1,need a delta",
        "1,0,0,1e-6,epsilon must be",
        "1,0,1e999,1e-6,epsilon must be",
        "0,0,1,1e-6,length must be",
        "1,117,1,1e-6,does not fit the field",
        "1,4000,1,1e-6,does not fit the field",
        "1,100,1e-100,1e-100,does not fit the field",
        "1,0,250,1e-100,smaller epsilon or a larger delta"
    })
    void refusesWhatItCannotServe(int length, int shiftBits, String epsilon, String delta, String reason) {
        Sensitivity sensitivity = new Sensitivity(BigInteger.TWO.pow(shiftBits), 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new GaussianMechanism(length, sensitivity, cost(epsilon, delta)))
                .withMessageContaining(reason);
    }

    static PrivacyCost cost(String epsilon, String delta) {
        return new PrivacyCost(new BigDecimal(epsilon), new BigDecimal(delta));
    }

    static Sensitivity moves(long total, long cells) {
        return new Sensitivity(BigInteger.valueOf(total), cells);
    }

    static Outcome<List<PrimeVector>> release(Mechanism mechanism, long ownValue) {
        List<PrimeVector> own = List.of(PrimeVector.filled(mechanism.inputLength(), BigInteger.valueOf(ownValue)));
        return Simulation.measure(3, 1, session -> Release.run(session, List.of(mechanism), own));
    }

    private static double sigma(GaussianMechanism mechanism) {
        return Math.sqrt(mechanism.sigmaSquared().doubleValue());
    }
}
