package io.sotto.core.variate;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each goodness-of-fit test here has a false-alarm rate of one in a million. */
class TableSamplersTest {
    private static final MathContext EXACT = new MathContext(120);

    @ParameterizedTest
    @CsvSource({
        "3,KEYED,4.23,50000", "3,KEYED,0.4,20000", "3,KEYED,30,20000", "3,KEYED,2000,10000", "3,DEALT,2,5000",
        "3,CHECKED,2,5000", "4,KEYED,4.23,5000", "4,CHECKED,100,3000", "5,KEYED,0.8,5000", "5,KEYED,100,3000",
        "9,KEYED,4.23,2000"
    })
    void gaussianDrawsFitTheLaw(int parties, CoinSource coins, double sigma, int count) {
        DiscreteGaussian sampler = new DiscreteGaussian(BigDecimal.valueOf(sigma * sigma), 60);
        long[] draws = Simulation.longs(open(parties, coins, session -> sampler.draw(session, count)));
        assertThat(gaussianPValue(draws, sigma)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(gaussianPValue(draws, 1.25 * sigma)).isLessThan(FALSE_ALARM_RATE);
    }

    @Test
    void aVeryWideGaussianIsNormalInTheLargeAndUniformInEveryLowerDigit() {
        DiscreteGaussian sampler = new DiscreteGaussian(BigDecimal.valueOf(2).pow(200), 60);
        PrimeVector draws = open(3, CoinSource.KEYED, session -> sampler.draw(session, 2000));
        NormalDistribution normal = NormalDistribution.of(0, 4);
        assertThat(GoodnessOfFit.pValue(
                        digits(draws, 98, -1), -40, 40, bin -> normal.probability((double) bin, bin + 1.0)))
                .isGreaterThan(FALSE_ALARM_RATE);
        for (int shift = 0; shift < 96; shift += 4) {
            assertThat(GoodnessOfFit.pValue(digits(draws, shift, 15), 0, 15, digit -> 1 / 16.0))
                    .isGreaterThan(FALSE_ALARM_RATE / 24);
        }
    }

    @ParameterizedTest
    @CsvSource({"3,2,5000", "3,80,20000", "3,20000,5000", "4,80,5000", "5,80,5000"})
    void binomialDrawsFitTheLaw(int parties, int leastTosses, int count) {
        CentredBinomial sampler = new CentredBinomial(leastTosses, 60);
        long[] draws = Simulation.longs(open(parties, CoinSource.KEYED, session -> sampler.draw(session, count)));
        assertThat(binomialPValue(draws, sampler.tosses())).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(binomialPValue(draws, 2 * sampler.tosses())).isLessThan(FALSE_ALARM_RATE);
    }

    /** The law of the whole sum, worked out from the table's cells, against the ideal one. */
    @ParameterizedTest
    @CsvSource({"0.005,220", "0.7,53", "17.9,60", "700,60", "9000,60", "400,200"})
    void theGaussianSamplerIsWithinItsDistance(BigDecimal sigmaSquared, int bits) {
        DiscreteGaussian sampler = new DiscreteGaussian(sigmaSquared, bits);
        BigDecimal[] term = signedLaw(sampler.terms().magnitudes());
        BigDecimal[] law = {BigDecimal.ONE};
        for (BigInteger factor : sampler.factors()) {
            law = convolve(law, term, factor.intValueExact());
        }
        BigDecimal base = BigDecimalMath.exp(new BigDecimal("-0.5").divide(sigmaSquared, EXACT), EXACT);
        assertThat(distance(law, value -> base.pow(value * value, EXACT)))
                .isLessThan(new BigDecimal("0.5").pow(bits))
                .isGreaterThan(new BigDecimal("0.5").pow(bits + 40));
    }

    @ParameterizedTest
    @CsvSource({"20,53", "600,60"})
    void theBinomialSamplerIsWithinItsDistance(int tosses, int bits) {
        BigDecimal[] law = signedLaw(new CentredBinomial(tosses, bits).terms().magnitudes());
        int half = tosses / 2;
        IntFunction<BigDecimal> weight = value -> value > half
                ? BigDecimal.ZERO
                : BigDecimal.ONE.divide(
                        BigDecimalMath.factorial(half + value).multiply(BigDecimalMath.factorial(half - value)), EXACT);
        assertThat(distance(law, weight)).isLessThan(new BigDecimal("0.5").pow(bits));
    }

    @Property(tries = 100, seed = "1")
    void aTableHoldsAnyLaw(@ForAll @Size(min = 2, max = 40) List<@IntRange(min = 1, max = 1000) Integer> weights) {
        BigDecimal[] law = signedLaw(new TableLookup(
                weights.stream().map(weight -> BigInteger.valueOf(weight)).toList(), 30));
        double total = weights.stream().mapToInt(Integer::intValue).sum();
        for (int value = 1; value < weights.size(); value++) {
            assertThat(Math.abs(2 * law[law.length / 2 + value].doubleValue() - weights.get(value) / total))
                    .isLessThan(0x1p-30 / weights.size());
        }
    }

    @Property(tries = 300, seed = "2")
    void everyStepOfAWideGaussianIsBlurred(
            @ForAll @DoubleRange(min = 0, max = 236) double exponent, @ForAll @IntRange(min = 1, max = 512) int bits) {
        double total = Math.pow(2, exponent);
        DiscreteGaussian sampler = new DiscreteGaussian(new BigDecimal(total), bits);
        List<BigInteger> factors = sampler.factors();
        double term = total
                / factors.stream()
                        .mapToDouble(factor -> factor.pow(2).doubleValue())
                        .sum();
        for (int index = 1; index < factors.size(); index++) {
            double step = factors.get(index).divide(factors.get(index - 1)).doubleValue();
            assertThat(3 * Math.exp(-2 * Math.PI * Math.PI * term / (step * step + 1)))
                    .isLessThan(Math.pow(2, -bits) / 4 / factors.size());
        }
        assertThat(sampler.maxMagnitude().bitLength()).isLessThanOrEqualTo(125);
    }

    @Test
    void refusesWhatItCannotDraw() {
        assertThatThrownBy(() -> new DiscreteGaussian(new BigDecimal("1e72"), 60))
                .hasMessageContaining("does not fit the field");
        assertThatThrownBy(() -> new DiscreteGaussian(BigDecimal.ZERO, 60)).hasMessageContaining("at least 0.01");
        assertThatThrownBy(() -> new DiscreteGaussian(BigDecimal.ONE, 513)).hasMessageContaining("1 to 512 bits");
        assertThatThrownBy(() -> new CentredBinomial(0, 60)).hasMessageContaining("tosses must be");
    }

    private static PrimeVector open(int parties, CoinSource coins, Function<Session, Shares> sampler) {
        return Simulation.agreed(
                Simulation.measure(parties, coins, party -> party, session -> session.release(sampler.apply(session))));
    }

    private static long[] digits(PrimeVector draws, int shift, long mask) {
        return IntStream.range(0, draws.length())
                .mapToLong(index -> draws.signed(index).shiftRight(shift).longValue() & mask)
                .toArray();
    }

    private static double gaussianPValue(long[] draws, double sigma) {
        int reach = (int) (10 * sigma) + 1;
        double total = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(x -> Math.exp(-0.5 * x * x / sigma / sigma))
                .sum();
        return GoodnessOfFit.pValue(draws, -reach, reach, x -> Math.exp(-0.5 * x * x / sigma / sigma) / total);
    }

    private static double binomialPValue(long[] draws, int tosses) {
        BinomialDistribution law = BinomialDistribution.of(tosses, 0.5);
        return GoodnessOfFit.pValue(draws, -tosses / 2, tosses / 2, x -> law.probability((int) x + tosses / 2));
    }

    /** The exact law of a table's value times a fair sign, with zero in the middle. */
    private static BigDecimal[] signedLaw(TableLookup lookup) {
        int[][] cells = lookup.cells();
        int columns = cells[0].length;
        BigDecimal[] law = zeros(2 * columns + 1);
        for (int row = 0; row < cells.length; row++) {
            BigDecimal half = new BigDecimal("0.5")
                    .pow(Math.min(row + 1, cells.length - 1) + 1)
                    .divide(BigDecimal.valueOf(columns), EXACT);
            for (int value : cells[row]) {
                law[columns + value] = law[columns + value].add(half);
                law[columns - value] = law[columns - value].add(half);
            }
        }
        return law;
    }

    private static BigDecimal[] convolve(BigDecimal[] law, BigDecimal[] term, int factor) {
        BigDecimal[] sum = zeros(law.length + (term.length - 1) * factor);
        for (int left = 0; left < law.length; left++) {
            for (int right = 0; right < term.length; right++) {
                sum[left + right * factor] = sum[left + right * factor].add(law[left].multiply(term[right]));
            }
        }
        return sum;
    }

    /** The total variation distance from the symmetric law with these weights, which is followed twice as far out. */
    private static BigDecimal distance(BigDecimal[] law, IntFunction<BigDecimal> weightOfMagnitude) {
        int reach = law.length / 2;
        List<BigDecimal> weights =
                IntStream.rangeClosed(0, 2 * reach).mapToObj(weightOfMagnitude).toList();
        BigDecimal total = BigDecimal.ZERO;
        for (int value = -2 * reach; value <= 2 * reach; value++) {
            total = total.add(weights.get(Math.abs(value)), EXACT);
        }
        BigDecimal excess = BigDecimal.ZERO;
        for (int value = -reach; value <= reach; value++) {
            BigDecimal ideal = weights.get(Math.abs(value)).divide(total, EXACT);
            excess = excess.add(law[reach + value].subtract(ideal, EXACT).max(BigDecimal.ZERO), EXACT);
        }
        return excess;
    }

    private static BigDecimal[] zeros(int length) {
        BigDecimal[] zeros = new BigDecimal[length];
        Arrays.fill(zeros, BigDecimal.ZERO);
        return zeros;
    }
}
