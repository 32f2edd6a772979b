package io.sotto.core.variate;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static io.sotto.core.testing.GoodnessOfFit.discreteLaplacePValue;
import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.session.CoinSource;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each goodness-of-fit test here has a false-alarm rate of one in a million. */
class DiscreteLaplaceTest {
    @ParameterizedTest
    @CsvSource({"3,1,100000", "3,0.01,20000", "3,4,20000", "4,1,5000", "5,0.3,5000", "6,1,5000", "7,1,5000", "9,1,5000"
    })
    void drawsFitTheLaw(int parties, String rate, int count) {
        long[] draws = draw(parties, CoinSource.KEYED, party -> party, rate, count);
        assertThat(discreteLaplacePValue(draws, Double.parseDouble(rate))).isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @CsvSource({"3,KEYED", "3,DEALT", "4,KEYED", "5,KEYED", "5,DEALT"})
    void theLawHoldsWithTheSeedsOfAllPartiesButOneFixed(int parties, CoinSource coins) {
        for (int party = 0; party < parties; party++) {
            int fresh = party;
            long[] first = draw(parties, coins, other -> other == fresh ? 100 : other, "1", 5000);
            long[] second = draw(parties, coins, other -> other == fresh ? 200 : other, "1", 5000);
            assertThat(discreteLaplacePValue(first, 1)).isGreaterThan(FALSE_ALARM_RATE);
            // Were any part of a cell's noise set by the fixed seeds, it would be the same in both runs.
            assertThat(Math.abs(correlation(first, second))).isLessThan(5 / Math.sqrt(5000));
        }
    }

    @Test
    void oneCellKeepsItsLawOverRunsThatDifferInOneSeed() {
        long[] draws = LongStream.range(0, 1000)
                .map(run -> draw(3, CoinSource.KEYED, party -> party == 2 ? 10 + run : party, "1", 1)[0])
                .toArray();
        assertThat(discreteLaplacePValue(draws, 1)).isGreaterThan(FALSE_ALARM_RATE);
    }

    @Test
    void theTestsRejectBrokenSamplers() {
        long[] right = draw(3, CoinSource.KEYED, party -> party, "1", 5000);
        long[] tooNarrow = draw(3, CoinSource.KEYED, party -> party, "1.2", 5000);
        long[] zeroCountedTwice = Arrays.stream(right)
                .filter(x -> x != 0)
                .map(x -> x - Long.signum(x))
                .toArray();
        assertThat(discreteLaplacePValue(tooNarrow, 1)).isLessThan(FALSE_ALARM_RATE);
        assertThat(discreteLaplacePValue(zeroCountedTwice, 1)).isLessThan(FALSE_ALARM_RATE);

        long[] fixedPart = right;
        long[][] splitNoise = IntStream.of(1, 2)
                .mapToObj(run -> draw(3, CoinSource.KEYED, party -> 10L * run + party, "1", 5000))
                .map(own -> IntStream.range(0, 5000)
                        .mapToLong(cell -> own[cell] + fixedPart[cell])
                        .toArray())
                .toArray(long[][]::new);
        assertThat(correlation(splitNoise[0], splitNoise[1])).isGreaterThan(5 / Math.sqrt(5000));
    }

    @ParameterizedTest
    @CsvSource({"1,53", "100,200", "0.000000000000000000001,80", "0.37,64", "60,20"})
    void theCutTailAndTheRoundingStayWithinTheDistance(BigDecimal rate, int distanceBits) {
        MathContext exact = new MathContext(300);
        BigDecimal half = new BigDecimal("0.5");
        DiscreteLaplace sampler = new DiscreteLaplace(rate, distanceBits);
        List<BigDecimal> used = sampler.probabilities();
        BigDecimal distance = BigDecimalMath.exp(
                rate.multiply(new BigDecimal(sampler.maxMagnitude())).negate(), exact);
        for (int coin = 0; coin < used.size(); coin++) {
            BigDecimal exponent = rate.multiply(BigDecimal.valueOf(2).pow(Math.max(coin - 1, 0)));
            BigDecimal ideal = BigDecimal.valueOf(coin == 0 ? 2 : 1)
                    .divide(BigDecimal.ONE.add(BigDecimalMath.exp(exponent, exact)), exact);
            assertThat(ideal.subtract(used.get(coin)).abs()).isLessThan(half.pow(sampler.precisionBits() + 1));
            distance = distance.add(half.pow(sampler.precisionBits()));
        }
        assertThat(distance).isLessThanOrEqualTo(half.pow(distanceBits));
    }

    private static long[] draw(int parties, CoinSource coins, IntToLongFunction seeds, String rate, int count) {
        DiscreteLaplace sampler = new DiscreteLaplace(new BigDecimal(rate), 64);
        return Simulation.longs(Simulation.agreed(
                Simulation.measure(parties, coins, seeds, session -> session.release(sampler.draw(session, count)))));
    }

    /** About zero mean; five standard errors are passed less than once in a million. */
    private static double correlation(long[] left, long[] right) {
        return dot(left, right) / Math.sqrt(dot(left, left) * dot(right, right));
    }

    private static double dot(long[] left, long[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(index -> (double) left[index] * right[index])
                .sum();
    }
}
