package io.sotto.core.mechanism;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import io.sotto.core.variate.ChoiceLoss;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceMechanismsTest {
    private static final long MOST_ROWS = 9L << 32;
    private static final int DRAWS = 1500;

    @ParameterizedTest
    @CsvSource({"3,0.5", "4,0.3", "5,0.875"})
    void aQuantileFollowsTheExponentialLaw(int parties, double quantile) {
        long[] counts = {3, 0, 2, 4, 1};
        double[] weights = new double[counts.length];
        long below = 0;
        for (int index = 0; index < counts.length; below += counts[index++]) {
            double miss = Math.max(0, Math.max(below - 10 * quantile, 10 * quantile - below - counts[index]));
            weights[index] = Math.exp(-1.5 * miss / (2 * 3 * Math.max(quantile, 1 - quantile)));
        }
        long[] draws = choose(parties, quantile(DRAWS, 5, String.valueOf(quantile), 3, "1.5"), counts);
        assertThat(fit(draws, weights)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fit(
                        draws,
                        Arrays.stream(weights).map(weight -> weight * weight).toArray()))
                .isLessThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void theTopTwoAreDrawnInTurnWithoutReplacement(int parties) {
        long[] counts = {5_000_002, 5_000_000, 5_000_005};
        double[] single = Arrays.stream(counts)
                .mapToDouble(count -> Math.exp(0.25 * (count - 5_000_000)))
                .toArray();
        double total = Arrays.stream(single).sum();
        double[] pairs = IntStream.range(0, 9)
                .mapToDouble(pair ->
                        pair / 3 == pair % 3 ? 0 : single[pair / 3] * single[pair % 3] / (total - single[pair / 3]))
                .toArray();
        long[] chosen = choose(parties, topK(DRAWS, 3, 2, 2, "1"), counts);
        long[] draws = IntStream.range(0, DRAWS)
                .mapToLong(draw -> 3 * chosen[2 * draw] + chosen[2 * draw + 1])
                .toArray();
        assertThat(draws).doesNotContain(0, 4, 8);
        assertThat(fit(draws, pairs)).isGreaterThan(FALSE_ALARM_RATE);
    }

    @Test
    void tiesGiveTheTiedValue() {
        long[] counts = new long[101];
        Arrays.fill(counts, 200);
        counts[7] = 80_000;
        assertThat(choose(3, quantile(20, 101, "0.5", 1, "1"), counts)).containsOnly(7);
    }

    @Test
    void emptyGroupsGetAUniformChoice() {
        double[] equal = {1, 1, 1};
        assertThat(fit(choose(3, quantile(900, 3, "0.5", 1, "1"), new long[3]), equal))
                .isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fit(choose(3, topK(900, 3, 1, 1, "1"), new long[3]), equal)).isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "1", "100"})
    void theLargestCountsDoNotOverflow(String epsilon) {
        long[] counts = {MOST_ROWS / 4, 0, MOST_ROWS * 5 / 8, MOST_ROWS / 8};
        assertThat(choose(3, quantile(2, 4, "0.33333333333333333", 1, epsilon), counts))
                .containsOnly(2);
        assertThat(choose(9, quantile(1, 4, "0.99", 1, epsilon), counts)).containsOnly(3);
        assertThat(choose(3, topK(1, 4, 4, 1, epsilon), counts)).containsExactly(2, 0, 3, 1);
        assertThat(choose(3, topK(1, 2, 2, 1, epsilon), new long[] {0, MOST_ROWS}))
                .containsExactly(1, 0);
    }

    @Test
    void oneRowDecidesAtAHugeEpsilonAndOneCandidateIsAlwaysChosen() {
        assertThat(choose(3, topK(50, 3, 1, 1, "100"), new long[] {8, 9, 8})).containsOnly(1);
        assertThat(choose(3, quantile(50, 3, "0.5", 1, "100"), new long[] {0, 1, 0}))
                .containsOnly(1);
        assertThat(choose(3, topK(2, 1, 1, 1, "1"), new long[] {4})).containsOnly(0);
        assertThat(choose(3, quantile(2, 1, "1e-999999999", 1, "1"), new long[] {4}))
                .containsOnly(0);
    }

    @Test
    void trafficDoesNotDependOnTheData() {
        for (Mechanism mechanism : List.of(quantile(1, 3, "0.5", 1, "1"), topK(1, 3, 2, 1, "1"))) {
            Outcome<PrimeVector> empty = run(3, mechanism, new long[3]);
            Outcome<PrimeVector> full = run(3, mechanism, new long[] {1, MOST_ROWS - 1, 0});
            assertThat(full.rounds()).isEqualTo(empty.rounds());
            assertThat(full.bytesSent()).isEqualTo(empty.bytesSent());
        }
    }

    @Test
    void errorBoundsFollowTheRate() {
        assertThat(quantile(1, 101, "0.5", 1, "1").errorBound(0.05)).isCloseTo(Math.log(2000), within(0.01));
        assertThat(topK(1, 101, 2, 3, "1").errorBound(0.05)).isCloseTo(6 * Math.log(4000), within(0.06));
        assertThat(topK(1, 1, 1, 1, "1").errorBound(0.05)).isZero();
    }

    /** A person's rows, each in a group of its own, move one count by 1 for each of that group's k choices. */
    @ParameterizedTest
    @CsvSource({"1,1,1", "20,1,1", "0.001,1,1", "0.001,20,5", "0.01,1,8", "1e-7,100,1"})
    void topKPaysForTheMeasuredErrorOfItsWeights(double epsilon, int rows, int k) {
        ExponentialChoice sampler =
                topK(100, 10, k, rows, String.valueOf(epsilon)).sampler();
        assertThat(ChoiceLoss.epsilon(sampler, rows * k, 1)).isBetween(0.9 * epsilon, epsilon);
    }

    /** At 0.3, scores are in tenths of a rank, and a row moves each by at most 7 of them either way. */
    @ParameterizedTest
    @CsvSource({"1,1", "0.001,1", "0.01,30"})
    void aQuantilePaysForTheMeasuredErrorOfItsWeights(double epsilon, int rows) {
        ExponentialChoice sampler =
                quantile(100, 1000, "0.3", rows, String.valueOf(epsilon)).sampler();
        assertThat(ChoiceLoss.epsilon(sampler, rows, 14)).isBetween(0.998 * epsilon, epsilon);
    }

    @Test
    void theCalculationRejectsCoarserWeightsAtTheSameRate() {
        BigDecimal rate =
                BigDecimal.valueOf(topK(1, 10, 1, 1, "0.001").sampler().rate());
        ExponentialChoice coarse = new ExponentialChoice(10, 36, rate, 24);
        assertThat(ChoiceLoss.epsilon(coarse, 1, 1)).isGreaterThan(0.001);
    }

    @Test
    void refusesWhatItCannotServe() {
        assertThatThrownBy(() -> quantile(1, 5, "1.5", 1, "1")).hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> quantile(1 << 16, 1 << 16, "0.5", 1, "1"))
                .hasMessageContaining("groups times candidates");
        assertThatThrownBy(() -> quantile(1, 5, "0.5", 1, "1e-12")).hasMessageContaining("too small");
        assertThatThrownBy(() -> topK(1, 5, 6, 1, "1")).hasMessageContaining("k must be from 1 to 5");
        assertThatThrownBy(() -> topK(1000, 1000, 2, 1, "1")).hasMessageContaining("times k");
    }

    private static QuantileMechanism quantile(int groups, int candidates, String quantile, int rows, String epsilon) {
        return new QuantileMechanism(groups, candidates, new BigDecimal(quantile), rows(rows), cost(epsilon));
    }

    private static TopKMechanism topK(int groups, int candidates, int k, int rows, String epsilon) {
        return new TopKMechanism(groups, candidates, k, rows(rows), cost(epsilon));
    }

    private static Sensitivity rows(int rows) {
        return new Sensitivity(BigInteger.valueOf(rows), rows);
    }

    private static PrivacyCost cost(String epsilon) {
        return PrivacyCost.ofEpsilon(new BigDecimal(epsilon));
    }

    private static double fit(long[] draws, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return GoodnessOfFit.pValue(draws, 0, weights.length - 1, index -> weights[(int) index] / total);
    }

    /** The outputs when every group has these counts. */
    private static long[] choose(int parties, Mechanism mechanism, long[] counts) {
        return Simulation.longs(Simulation.agreed(run(parties, mechanism, counts)));
    }

    private static Outcome<PrimeVector> run(int parties, Mechanism mechanism, long[] counts) {
        PrimeVector all = PrimeVector.concat(
                Collections.nCopies(mechanism.inputLength() / counts.length, PrimeVector.of(counts)));
        return Simulation.measure(
                parties,
                1,
                session -> Release.run(
                                session,
                                List.of(mechanism),
                                List.of(session.self() == 0 ? all : PrimeVector.zeros(all.length())))
                        .get(0));
    }
}
