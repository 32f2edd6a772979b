package io.sotto.core.variate;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.SecretFunction;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ContinuousVariatesTest {
    private static final FixedPoint FORMAT = FixedPoint.DEFAULT;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void coinsAsDigitsAreUniform(int parties) {
        double[] draws = draw(parties, session -> Uniform.fractions(session, FORMAT, 5000));
        assertFits(draws, x -> x, x -> Math.pow(x, 1.3));
        assertThat(fit(Arrays.stream(draws).map(x -> x * 0x1p26 % 1).toArray(), x -> x))
                .isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void theCoinSumHasTheBinomialLawAndVarianceOne(int parties) {
        double[] draws = draw(parties, session -> new CoinSumGaussian(30, FORMAT).draw(session, 3000));
        long[] heads = Arrays.stream(draws)
                .mapToLong(x -> Math.round((x * Math.sqrt(30) + 30) / 2))
                .toArray();
        assertThat(draws)
                .containsExactly(
                        Arrays.stream(heads)
                                .mapToDouble(sum -> (2 * sum - 30) / Math.sqrt(30))
                                .toArray(),
                        within(0x1p-32));
        assertThat(binomialFit(heads, 30, 0.5)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(binomialFit(heads, 30, 0.48)).isLessThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64, 4096, CoinSumGaussian.MAX_COINS})
    void theCoinSumIsAsNearToNormalAsStated(int coins) {
        double below = 0;
        double gap = 0;
        for (int heads = 0; heads <= coins; heads++) {
            double normal = NORMAL.cumulativeProbability((2.0 * heads - coins) / Math.sqrt(coins));
            gap = Math.max(gap, normal - below);
            below += BinomialDistribution.of(coins, 0.5).probability(heads);
            gap = Math.max(gap, below - normal);
        }
        double stated = new CoinSumGaussian(coins, FORMAT).distanceFromNormal();
        assertThat(gap).isBetween(0.8 * stated, stated);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void theCdfUniformTakesTheNormalCdfOfOnlyAFewValues(int parties) {
        double[] draws =
                draw(parties, session -> new GaussianCdfUniform(new CoinSumGaussian(9, FORMAT), 8).draw(session, 300));
        long[] heads = Arrays.stream(draws)
                .mapToLong(u -> Math.round((3 * NORMAL.inverseCumulativeProbability(u) + 9) / 2))
                .toArray();
        for (int index = 0; index < draws.length; index++) {
            double x = (2.0 * heads[index] - 9) / 3;
            assertThat(draws[index])
                    .isCloseTo(NORMAL.cumulativeProbability(x), within(Math.abs(x * x * x) / (30 * 64) + 1e-8));
        }
        assertThat(binomialFit(heads, 9, 0.5)).isGreaterThan(FALSE_ALARM_RATE);
        // This is why no release may use it.
        assertThat(Arrays.stream(draws).distinct().count()).isLessThanOrEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void theNormalIsNormal(int parties) {
        assertFits(
                draw(parties, session -> Normal.draw(session, FORMAT, 2000)),
                NORMAL::cumulativeProbability,
                x -> NORMAL.cumulativeProbability(x / 1.3));
    }

    @Test
    void theNormalIsTheExactTransformOfItsCoins() {
        int count = 200;
        FixedPoint format = new FixedPoint(16, 48);
        double[] draws =
                format.decode(Simulation.run(3, 5, session -> session.release(Normal.draw(session, format, count))));
        // Keyed coins come in the same order from the same seed, whatever is computed between them.
        BitVector coins = Simulation.run(3, 5, session -> session.openMasked(session.coins((52 + 256 + 52) * count)));
        for (int lane = 0; lane < count; lane++) {
            int leading = 255;
            while (!coins.get((52 + leading) * count + lane)) {
                leading--;
            }
            double radius = Math.sqrt(-2 * Math.log(Math.scalb(1 + fraction(coins, lane, count), leading - 256)));
            double angle = Math.PI * fraction(coins, 308 * count + lane, count);
            assertThat(draws[lane]).isCloseTo(radius * Math.cos(angle), within(0x1p-41 + 0x1p-44 / radius));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void vectorNoiseHasAGammaLengthAndAUniformDirection(int parties) {
        int count = 400;
        double[] draws =
                draw(parties, session -> new VectorNoise(3, new BigDecimal("0.004"), FORMAT).draw(session, count));
        double[] lengths = IntStream.range(0, count)
                .mapToDouble(at -> Math.hypot(draws[3 * at], Math.hypot(draws[3 * at + 1], draws[3 * at + 2])))
                .toArray();
        assertFits(
                lengths,
                GammaDistribution.of(3, 250)::cumulativeProbability,
                GammaDistribution.of(4, 250)::cumulativeProbability);
        // On a sphere in three dimensions, height and longitude are both uniform.
        double[] heights = IntStream.range(0, count)
                .mapToDouble(at -> draws[3 * at] / lengths[at])
                .toArray();
        double[] longitudes = IntStream.range(0, count)
                .mapToDouble(at -> Math.atan2(draws[3 * at + 1], draws[3 * at + 2]))
                .toArray();
        assertThat(fit(heights, height -> (height + 1) / 2)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fit(longitudes, angle -> angle / (2 * Math.PI) + 0.5)).isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.000001", "0.3", "1e12"})
    void vectorNoiseScalesItsNormalsWithinTheStatedError(BigDecimal rate) {
        VectorNoise noise = new VectorNoise(8, rate, FORMAT);
        double[] vector = draw(3, session -> noise.draw(session, 1));
        double[] normals = Normal.WORKING.decode(
                Simulation.run(3, 3, session -> session.release(Normal.draw(session, Normal.WORKING, 17))));
        double scale = Math.sqrt(Arrays.stream(normals, 8, 17).map(x -> x * x).sum()) / rate.doubleValue();
        assertThat(vector)
                .containsExactly(
                        Arrays.stream(normals, 0, 8).map(x -> x * scale).toArray(), within(noise.arithmeticError()));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void explicitInversionDrawsTheCallersLaw(int parties) {
        Inversion exponential = new Inversion(
                FORMAT, (session, uniform) -> FORMAT.log(session, uniform).negate());
        assertFits(
                draw(parties, session -> exponential.draw(session, 2000)),
                x -> 1 - Math.exp(-x),
                x -> 1 - Math.exp(-1.4 * x));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void integrationAndBisectionDrawTheCallersDensity(int parties) {
        SecretFunction square = (session, points) -> FORMAT.multiply(session, points, points);
        DensityInversion inversion = new DensityInversion(FORMAT, BigDecimal.valueOf(-1), BigDecimal.valueOf(2), 16, 6);
        assertFits(
                draw(parties, session -> inversion.draw(session, square, 1500)),
                x -> (x * x * x + 1) / 9,
                x -> (x + 1) / 3);
    }

    @Test
    void bisectionFindsTheInverseOfEachDrawsOwnDensity() {
        // The trapezoid rule is exact on lines: even draws have density x, and odd ones 1 - x.
        SecretFunction lines = (session, points) -> {
            int each = points.length() / 40;
            return points.times(PrimeVector.of(IntStream.range(0, points.length())
                            .mapToLong(at -> 1 - at / each % 2 * 2)
                            .toArray()))
                    .plus(Shares.ofPublic(FORMAT.encode(IntStream.range(0, points.length())
                            .mapToDouble(at -> at / each % 2)
                            .toArray())));
        };
        DensityInversion inversion = new DensityInversion(FORMAT, BigDecimal.ZERO, BigDecimal.ONE, 3, 25);
        double[] draws = draw(3, session -> inversion.draw(session, lines, 40));
        double[] uniforms = draw(3, session -> Uniform.fractions(session, FORMAT, 40));
        for (int index = 0; index < 40; index++) {
            double exact = index % 2 == 0 ? Math.sqrt(uniforms[index]) : 1 - Math.sqrt(1 - uniforms[index]);
            assertThat(draws[index]).isCloseTo(exact, within(2e-8));
        }
    }

    @Test
    void refusesWhatWouldOverflow() {
        assertThatThrownBy(() -> new VectorNoise(3, new BigDecimal("1e-8"), FORMAT))
                .hasMessageContaining("does not fit");
        assertThatThrownBy(() -> new DensityInversion(FORMAT, BigDecimal.ONE, BigDecimal.ZERO, 4, 4))
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> new DensityInversion(new FixedPoint(16, 48), BigDecimal.ZERO, BigDecimal.ONE, 4096, 4))
                .hasMessageContaining("overflow");
    }

    private static double fraction(BitVector coins, int first, int stride) {
        return IntStream.range(0, 52)
                .mapToDouble(digit -> coins.get(first + digit * stride) ? Math.scalb(1.0, digit - 52) : 0)
                .sum();
    }

    private static double[] draw(int parties, Function<Session, Shares> sampler) {
        return FORMAT.decode(Simulation.run(parties, parties, session -> session.release(sampler.apply(session))));
    }

    private static void assertFits(double[] draws, DoubleUnaryOperator cdf, DoubleUnaryOperator wrongCdf) {
        assertThat(fit(draws, cdf)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fit(draws, wrongCdf)).isLessThan(FALSE_ALARM_RATE);
    }

    /** The p-value over 32 cells of equal probability. */
    private static double fit(double[] draws, DoubleUnaryOperator cdf) {
        long[] cells = Arrays.stream(draws)
                .mapToLong(x -> (long) Math.floor(32 * cdf.applyAsDouble(x)))
                .toArray();
        return GoodnessOfFit.pValue(cells, 0, 31, cell -> 1.0 / 32);
    }

    private static double binomialFit(long[] heads, int coins, double bias) {
        return GoodnessOfFit.pValue(
                heads, 0, coins, sum -> BinomialDistribution.of(coins, bias).probability((int) sum));
    }
}
