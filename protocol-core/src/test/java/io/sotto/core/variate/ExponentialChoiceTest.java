package io.sotto.core.variate;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialChoiceTest {
    /** Sampling cannot see a probability of 2^-40, so the weights themselves are checked. */
    @ParameterizedTest
    @CsvSource({"0.5,20", "0.0000001,40", "3,27", "1000,40"})
    void everyWeightKeepsItsRelativePrecisionAndNoneIsZero(double rate, int precision) {
        ExponentialChoice choice = new ExponentialChoice(256, 36, BigDecimal.valueOf(rate), precision);
        long[] shortfalls = LongStream.range(0, 256)
                .map(index -> index == 255 ? (1L << 36) - 1 : (long) Math.ceil(index / 8.0 / rate))
                .toArray();
        PrimeVector weights = Simulation.run(
                3,
                1,
                session -> session.release(choice.weights(
                        session,
                        List.of(session.input(1, PrimeVector.of(shortfalls)).get(0)))));
        assertThat(choice.rate()).isBetween(Math.min(rate, 40) * (1 - 0x1p-18), rate);
        for (int index = 0; index < 256; index++) {
            double exponent = Math.max(0, 40 * Math.log(2) - choice.rate() * shortfalls[index]);
            assertThat(Math.log(Math.scalb(weights.signed(index).doubleValue(), -precision)))
                    .isCloseTo(exponent, within(Math.scalb(17.0, -precision)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void eitherOfTwoShortfallsGivesTheWeightThatItGivesAlone(int parties) {
        ExponentialChoice choice = new ExponentialChoice(256, 36, new BigDecimal("0.5"), 20);
        long most = (1L << 36) - 1;
        long[] first = {0, -1, -most, 1, 0, 55, -7, 56, -most, most, -1};
        long[] second = {0, -most, 0, -1, 1, -most, 55, 0, 56, -most, most};
        long[] larger = {0, 0, 0, 1, 1, 55, 55, 56, 56, most, most};
        List<PrimeVector> weights = Simulation.run(
                parties,
                1,
                session -> Stream.of(List.of(first, second), List.<long[]>of(larger))
                        .map(sides -> sides.stream()
                                .map(side ->
                                        session.input(1, PrimeVector.of(side)).get(0))
                                .toList())
                        .map(sides -> session.release(choice.weights(session, sides)))
                        .toList());
        assertThat(weights.get(0)).isEqualTo(weights.get(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void weightsThatFillTheFieldAreDrawnInProportion(int parties) {
        int bits = WeightedChoice.MAX_TOTAL_BITS;
        WeightedChoice choice = new WeightedChoice(5, bits);
        long[] draws = Simulation.longs(Simulation.run(parties, 1, session -> {
            Shares weights = session.input(1, PrimeVector.of(0, 4, 0, 1, 2))
                    .get(0)
                    .shiftLeft(bits - 3)
                    .repeat(700);
            return session.release(choice.indices(choice.draw(session, weights)));
        }));
        double[] law = {0, 4 / 7.0, 0, 1 / 7.0, 2 / 7.0};
        assertThat(draws).doesNotContain(0, 2);
        assertThat(GoodnessOfFit.pValue(draws, 0, 4, index -> law[(int) index])).isGreaterThan(FALSE_ALARM_RATE);
    }

    /** A uniform number with too few digits would skip the smallest weights. False alarms: one in a million. */
    @ParameterizedTest
    @ValueSource(ints = {53, 61, 93, WeightedChoice.MAX_TOTAL_BITS})
    void thePointBelowAPowerOfTwoIsUniformToItsLastDigit(int bits) {
        Shares totals = Shares.filled(400, BigInteger.ONE.shiftLeft(bits - 1));
        PrimeVector points = Simulation.run(
                3, 1, session -> session.release(new WeightedChoice(1, bits).pointsBelow(session, totals)));
        long[] lastDigits = IntStream.range(0, points.length())
                .mapToLong(index -> points.signed(index).longValue() & 15)
                .toArray();
        assertThat(GoodnessOfFit.pValue(lastDigits, 0, 15, digit -> 1 / 16.0)).isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @EnumSource(CoinSource.class)
    void theLawHoldsWhenAllSeedsButOneAreFixed(CoinSource coins) {
        ExponentialChoice choice = new ExponentialChoice(2, 2, BigDecimal.ONE, 20);
        // The same lanes in two runs: were a lane's choice set by the fixed seeds, the two would agree too often.
        long[][] runs = LongStream.of(100, 101)
                .mapToObj(free -> Simulation.longs(Simulation.agreed(Simulation.measure(
                        3,
                        coins,
                        party -> party == 2 ? free : party,
                        session -> session.release(choice.draw(
                                session, Shares.ofPublic(PrimeVector.of(0, 1)).repeat(1000)))))))
                .toArray(long[][]::new);
        long[] pairs = IntStream.range(0, 1000)
                .mapToLong(lane -> 2 * runs[0][lane] + runs[1][lane])
                .toArray();
        assertThat(GoodnessOfFit.pValue(pairs, 0, 3, pair -> Math.exp(Long.bitCount(pair)) / Math.pow(1 + Math.E, 2)))
                .isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void aGibbsChainHasTheLawOfItsStepsAndNotYetTheStationaryOne(int parties) {
        int chains = 1000;
        GibbsSampler sampler = new GibbsSampler(new ExponentialChoice(3, 4, BigDecimal.ONE, 20), 2, 2);
        GibbsSampler.Score score = (session, state) -> {
            Shares gap = state.get(0).minus(state.get(1));
            return state.get(0).minus(session.multiply(gap, gap).times(BigInteger.TWO));
        };
        long[] states = Simulation.longs(Simulation.run(parties, 1, session -> {
            List<Shares> last = sampler.draw(session, score, chains);
            return session.release(last.get(0).times(BigInteger.valueOf(3)).plus(last.get(1)));
        }));
        double[] afterTwo = chainLaw(2);
        double[] stationary = chainLaw(100);
        assertThat(GoodnessOfFit.pValue(states, 0, 8, state -> afterTwo[(int) state]))
                .isGreaterThan(FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.pValue(states, 0, 8, state -> stationary[(int) state]))
                .isLessThan(FALSE_ALARM_RATE);
    }

    /** The exact law of state 3x + y for the score x - 2 (x - y)^2, from the middle. */
    private static double[] chainLaw(int sweeps) {
        double[] law = {0, 0, 0, 0, 1, 0, 0, 0, 0};
        for (int step = 0; step < 2 * sweeps; step++) {
            double[] next = new double[9];
            for (int held = 0; held < 3; held++) {
                int[] line = step % 2 == 0
                        ? new int[] {held, held + 3, held + 6}
                        : new int[] {3 * held, 3 * held + 1, 3 * held + 2};
                double mass = law[line[0]] + law[line[1]] + law[line[2]];
                double total = Arrays.stream(line)
                        .mapToDouble(ExponentialChoiceTest::weight)
                        .sum();
                for (int state : line) {
                    next[state] = mass * weight(state) / total;
                }
            }
            law = next;
        }
        return law;
    }

    private static double weight(int state) {
        int x = state / 3;
        return Math.exp(x - 2 * Math.pow(x - state % 3, 2));
    }
}
