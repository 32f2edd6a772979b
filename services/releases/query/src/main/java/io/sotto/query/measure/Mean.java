package io.sotto.query.measure;

import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/** AVG: a noisy centred sum over a noisy count of at least 1, held within the bounds of the values. */
public record Mean(Sample sample, Type type) implements Statistic {
    public Mean(Sample sample) {
        this(
                sample,
                sample.averageType(1, sample.bounds().min(), sample.bounds().max()));
    }

    @Override
    public List<Measurement> measurements() {
        return List.of(sample.count(), sample.centredSum());
    }

    @Override
    public BigDecimal value(List<BigInteger> reading) {
        BigInteger count = reading.get(0).max(BigInteger.ONE);
        BigInteger doubledSum = reading.get(1).add(count.multiply(sample.doubledCentre()));
        return type.clamp(new BigDecimal(doubledSum, sample.bounds().scale())
                .divide(new BigDecimal(count.shiftLeft(1)), type.scale(), RoundingMode.HALF_EVEN));
    }

    @Override
    public Interval interval(List<BigInteger> reading, Margins margins) {
        Ratio ratio = centred(sample, reading, margins);
        return Interval.within(type, at(ratio.low()), at(ratio.high())).including(value(reading));
    }

    @Override
    public Forecast forecast(Margins margins) {
        List<BigInteger> typical = List.of(BigInteger.valueOf(FORECAST_ROWS), BigInteger.ZERO);
        return new Forecast(interval(typical, margins).radius(), Forecast.Basis.TYPICAL_GROUP);
    }

    @Override
    public int work() {
        return 10;
    }

    /** The mean on a scale where the bounds are ±1, from a reading that starts with the count and the centred sum. */
    static Ratio centred(Sample sample, List<BigInteger> reading, Margins margins) {
        double width = Math.max(1, sample.width().doubleValue());
        return Ratio.of(
                reading.get(1).doubleValue() / width,
                reading.get(0).doubleValue(),
                margins.ofSum(0, 1 / width),
                margins.ofSum(1));
    }

    private BigDecimal at(double ratio) {
        return sample.bounds().min().add(sample.radius().multiply(new BigDecimal(ratio).add(BigDecimal.ONE)));
    }
}
