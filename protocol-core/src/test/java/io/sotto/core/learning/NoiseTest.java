package io.sotto.core.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.ForwardingChannel;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.core.session.Session;
import io.sotto.core.session.Witness;
import io.sotto.core.sharing.Committee;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** With no rows, a model is noise alone. Each test of its law has a false-alarm rate of one in a million. */
class NoiseTest {
    private static final PrivacyCost COST = new PrivacyCost(BigDecimal.ONE, new BigDecimal("1e-6"));
    private static final double ALARM = GoodnessOfFit.FALSE_ALARM_RATE;

    private static Outcome<List<Double>> train(Learner learner, Examples atEachParty, long seed) {
        Learner.Training training = learner.prepare(atEachParty);
        return Simulation.measure(
                3,
                seed,
                session -> Arrays.stream(training.run(session, Rows.UNWATCHED))
                        .boxed()
                        .toList());
    }

    private static double squaredLength(List<Double> vector) {
        return vector.stream().mapToDouble(entry -> entry * entry).sum();
    }

    private static double setting(Learner learner, String name) {
        return learner.settings().get(name).doubleValue();
    }

    private static double twoSided(double cumulative) {
        return 2 * Math.min(cumulative, 1 - cumulative);
    }

    static Stream<Learner> learners() {
        return Stream.of(
                new NoisyGradientDescent(Rows.DESIGN, 1, BigDecimal.ZERO, 10, COST),
                new OutputPerturbation(Rows.DESIGN, new Committee(3), 20, 1, BigDecimal.ONE, COST),
                new NoisyStatistics(Rows.DESIGN, 1, BigDecimal.ZERO, COST),
                new GibbsRegression(Rows.DESIGN, 1, BigDecimal.ZERO, new BigDecimal("0.02"), 1, BigDecimal.ONE));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void tenTimesTheRowsSendTheSameBytes(Learner learner) {
        Outcome<List<Double>> few = train(learner, Rows.random(10, 0.3, 1), 1);
        Outcome<List<Double>> many = train(learner, Rows.random(100, 0.3, 2), 2);
        assertThat(many.bytesSent()).isEqualTo(few.bytesSent());
        assertThat(many.rounds()).isEqualTo(few.rounds());
        assertThat(Simulation.agreed(many)).isNotEqualTo(Simulation.agreed(few));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void noModelComesOutUnlessTheChannelAllowsARelease(Learner learner) {
        Learner.Training training = learner.prepare(Rows.NONE);
        assertThatThrownBy(() -> InMemoryNetwork.run(
                        3,
                        inner -> training.run(Session.start(new Uncharged(inner), CoinSource.KEYED), Rows.UNWATCHED)))
                .hasMessageContaining("not charged");
    }

    private static final class Uncharged extends ForwardingChannel implements Witness {
        Uncharged(Channel inner) {
            super(inner);
        }

        @Override
        public void opened(PrimeVector values) {
            throw new AssertionError("numbers were opened before the release");
        }

        @Override
        public void opened(BitVector values) {
            throw new AssertionError("bits were opened before the release");
        }

        @Override
        public void beforeRelease() {
            throw new ProtocolAbort("not charged");
        }
    }

    @Test
    void gradientNoiseIsSizedForEveryOpeningAndEveryRowOfAPerson() {
        Learner learner = new NoisyGradientDescent(Rows.DESIGN, 3, BigDecimal.ZERO, 50, COST);
        double perOpening = Math.pow(3 / setting(learner, "noise_sd"), 2) / 2;
        assertThat(51 * perOpening).isCloseTo(learner.rho().orElseThrow().doubleValue(), withinPercentage(0.1));
    }

    /**
     * Two steps have no momentum, and a size of 1.5 / (sd sqrt(2)) unless the noisy count is high. So each coefficient is
     * normal with deviation 1.5 if the steps' noises are independent, and 1.5 sqrt(2) if one is used twice.
     */
    @Test
    void eachGradientStepHasItsOwnNoise() {
        Design wide = new Design(List.of(999));
        Learner learner = new NoisyGradientDescent(wide, 1, BigDecimal.ZERO, 2, COST);
        double squares = squaredLength(Simulation.agreed(train(learner, action -> {}, 3)));
        ChiSquaredDistribution law = ChiSquaredDistribution.of(1000);
        assertThat(twoSided(law.cumulativeProbability(squares / 2.25))).isGreaterThan(ALARM);
        assertThat(twoSided(law.cumulativeProbability(squares / 4.5))).isLessThan(ALARM);
    }

    @Test
    void outputNoiseHasTheLengthThatItsSensitivityAsks() {
        Design wide = new Design(List.of(499));
        PrivacyCost cost = PrivacyCost.ofEpsilon(BigDecimal.valueOf(100));
        Learner learner = new OutputPerturbation(wide, new Committee(3), 2, 3, BigDecimal.ONE, cost);
        double sensitivity = 2 * 3 / 6.0 + 2 * setting(learner, "minimiser_error");
        assertThat(setting(learner, "sensitivity")).isCloseTo(sensitivity, withinPercentage(0.1));
        // The length is Gamma(500, sensitivity / epsilon). Rounding, and what it is charged, add a few hundredths.
        double length = Math.sqrt(squaredLength(Simulation.agreed(train(learner, action -> {}, 4))));
        assertThat(twoSided(GammaDistribution.of(500, sensitivity / 100).cumulativeProbability(length)))
                .isGreaterThan(ALARM);
        assertThat(twoSided(GammaDistribution.of(500, sensitivity / 200).cumulativeProbability(length)))
                .isLessThan(ALARM);
    }

    @ParameterizedTest
    @CsvSource({"15, 0.066, 5", "109, 0.066, 1", "2, 20, 0.01", "512, 0.000001, 100"})
    void roundingTheVectorNoiseIsPaidFromEpsilon(int dimension, double sensitivity, double epsilon) {
        RoundedVectorNoise noise = RoundedVectorNoise.calibrate(dimension, sensitivity, epsilon);
        double rate = noise.rate().doubleValue();
        double error = 19 * Math.sqrt(dimension + 1.0) / rate / (1 << 20);
        double rounding = dimension * Math.log((noise.grid() + 2 * error) / (noise.grid() - 2 * error));
        assertThat(rate * sensitivity + rounding + 2 * error * Math.sqrt(dimension) * rate)
                .isBetween(0.85 * epsilon, epsilon);
    }

    @Test
    void statisticsTakesTheSmallerOfTwoNoises() {
        Learner narrow = new NoisyStatistics(new Design(List.of(1)), 2, BigDecimal.ZERO, COST);
        assertThat(narrow.mechanismName()).isEqualTo("laplace");
        assertThat(setting(narrow, "noise_sd")).isCloseTo(Math.sqrt(2) * 5 * 2, withinPercentage(0.1));

        Learner wide = new NoisyStatistics(new Design(Collections.nCopies(9, 1)), 2, BigDecimal.ZERO, COST);
        assertThat(wide.cost()).isEqualTo(COST);
        assertThat(65 * Math.pow(2 / setting(wide, "noise_sd"), 2) / 2)
                .isCloseTo(wide.rho().orElseThrow().doubleValue(), withinPercentage(0.1));
    }

    /** The first draw is the constant's, from a state of zeros, so 3 × 100 labels of 1 score t as 300 (2t - t²). */
    @Test
    void aGibbsDrawGetsItsShareOfEpsilon() {
        Design one = new Design(List.of(1));
        Examples ones = action -> {
            Example row = new Example(one);
            row.setLabel(1);
            IntStream.range(0, 100).forEach(copy -> action.accept(row));
        };
        BigDecimal bound = BigDecimal.valueOf(3.0 / 256);
        Learner learner = new GibbsRegression(one, 100, BigDecimal.ZERO, bound, 1, new BigDecimal("2"));
        long[] draws = IntStream.range(0, 150)
                .mapToLong(seed -> Math.round(
                        256 * Simulation.agreed(train(learner, ones, seed)).get(1)))
                .toArray();
        double window = 100 * 4 * (3.0 / 256) * (1 + 3.0 / 256);
        assertThat(gibbsPValue(draws, 1 / window)).isGreaterThan(ALARM);
        assertThat(gibbsPValue(draws, 2 / window)).isLessThan(ALARM);
    }

    private static double gibbsPValue(long[] draws, double rate) {
        double[] weights = IntStream.rangeClosed(-3, 3)
                .mapToDouble(step -> Math.exp(rate * 300 * (2 * step / 256.0 - Math.pow(step / 256.0, 2))))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return GoodnessOfFit.pValue(draws, -3, 3, step -> weights[(int) step + 3] / total);
    }
}
