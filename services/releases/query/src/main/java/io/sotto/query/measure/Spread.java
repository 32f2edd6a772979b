package io.sotto.query.measure;

import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/**
 * A variance or a standard deviation, never negative. Where the bounds are scaled to ±1, the variance is
 * (1 + q) / 2 - m², with m the mean of the values u and q the mean of 2u² - 1.
 *
 * @param corrected whether it is that of a sample, which divides by n - 1
 * @param root whether it is the standard deviation
 */
public record Spread(Sample sample, boolean corrected, boolean root, Type type) implements Statistic {
    public Spread(Sample sample, boolean corrected, boolean root) {
        this(sample, corrected, root, typeOf(sample, corrected, root));
    }

    /** The variance of a sample is largest, at twice the squared radius, for one value at each bound. */
    private static Type typeOf(Sample sample, boolean corrected, boolean root) {
        BigDecimal largest = sample.radius().pow(2).multiply(BigDecimal.valueOf(corrected ? 2 : 1));
        return sample.averageType(root ? 1 : 2, BigDecimal.ZERO, root ? rootOf(largest) : largest);
    }

    @Override
    public List<Measurement> measurements() {
        return List.of(sample.count(), sample.centredSum(), sample.centredSquares());
    }

    @Override
    public BigDecimal value(List<BigInteger> reading) {
        BigInteger count = reading.get(0).max(BigInteger.ONE);
        BigInteger sumLimit = count.multiply(sample.width());
        BigInteger squaresLimit = sumLimit.multiply(sample.width());
        BigInteger sum = reading.get(1).abs().min(sumLimit);
        BigInteger doubledSquares = reading.get(2).min(squaresLimit).add(squaresLimit);
        // In integers, since the two terms nearly cancel for values that lie close together.
        BigInteger scatter =
                doubledSquares.multiply(count).subtract(sum.pow(2).shiftLeft(1)).max(BigInteger.ZERO);
        BigInteger freedom = corrected ? count.subtract(BigInteger.ONE).max(BigInteger.ONE) : count;
        BigDecimal variance = new BigDecimal(scatter, 2 * sample.bounds().scale())
                .divide(
                        new BigDecimal(count.multiply(freedom).shiftLeft(3)),
                        (root ? 2 : 1) * type.scale(),
                        RoundingMode.HALF_EVEN);
        return type.clamp((root ? rootOf(variance) : variance).setScale(type.scale(), RoundingMode.HALF_EVEN));
    }

    /**
     * With noises z, the error is exactly (z_q / 2 - (m' + m) z_m + (m (m' + m) - q / 2) z_n) / n', where primes mark
     * noisy values. The true m and q in the weights are taken at their worst within their own intervals.
     */
    @Override
    public Interval interval(List<BigInteger> reading, Margins margins) {
        double count = reading.get(0).doubleValue();
        double countMargin = margins.ofSum(1);
        if (count <= countMargin) {
            return new Interval(type.min(), type.max());
        }
        double width = Math.max(1, sample.width().doubleValue());
        double squares = reading.get(2).doubleValue() / (width * width);
        Ratio m = Mean.centred(sample, reading, margins);
        Ratio q = Ratio.of(squares, count, margins.ofSum(0, 0, 1 / (width * width)), countMargin);
        double noisyMean = reading.get(1).doubleValue() / width / count;
        double atLow = m.low() * (noisyMean + m.low());
        double atHigh = m.high() * (noisyMean + m.high());
        double turn = Math.max(m.low(), Math.min(m.high(), -noisyMean / 2));
        double countWeight = Math.max(Math.max(atLow, atHigh) - q.low() / 2, q.high() / 2 - turn * (noisyMean + turn));
        double sumWeight = Math.max(Math.abs(noisyMean + m.low()), Math.abs(noisyMean + m.high()));
        double margin = margins.ofSum(countWeight, sumWeight / width, 0.5 / (width * width)) / count;
        double centre = (1 + squares / count) / 2 - noisyMean * noisyMean;
        return Interval.within(type, at(centre - margin, count + countMargin), at(centre + margin, count - countMargin))
                .including(value(reading));
    }

    @Override
    public Forecast forecast(Margins margins) {
        BigInteger rows = BigInteger.valueOf(FORECAST_ROWS);
        // For evenly spread values m is 0 and q is -1/3.
        BigInteger squares = rows.multiply(sample.width().pow(2)).divide(BigInteger.valueOf(-3));
        return new Forecast(
                interval(List.of(rows, BigInteger.ZERO, squares), margins).radius(), Forecast.Basis.TYPICAL_GROUP);
    }

    @Override
    public int work() {
        return 60;
    }

    private BigDecimal at(double scaledVariance, double count) {
        double variance = Math.max(0, Math.min(1, scaledVariance)) * (corrected ? 1 + 1 / Math.max(1, count - 1) : 1);
        return root
                ? sample.radius().multiply(new BigDecimal(StrictMath.sqrt(variance)))
                : sample.radius().pow(2).multiply(new BigDecimal(variance));
    }

    private static BigDecimal rootOf(BigDecimal value) {
        return new BigDecimal(StrictMath.sqrt(
                Double.parseDouble(value.round(MathContext.DECIMAL128).toString())));
    }
}
