package io.sotto.query.measure;

import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/** A sum worked out from the count and centred sum of a mean, which is more accurate than paying for it again. */
record RecoveredSum(Sample sample, Type type) implements Statistic {
    @Override
    public List<Measurement> measurements() {
        return List.of(sample.count(), sample.centredSum());
    }

    /** Rounding a half to the even side is symmetric around the true sum, so the estimate stays unbiased. */
    @Override
    public BigDecimal value(List<BigInteger> reading) {
        BigInteger doubled = reading.get(1).add(reading.get(0).multiply(sample.doubledCentre()));
        return type.clamp(new BigDecimal(doubled, type.scale()).divide(BigDecimal.valueOf(2), RoundingMode.HALF_EVEN));
    }

    @Override
    public Interval interval(List<BigInteger> reading, Margins margins) {
        BigDecimal error = forecast(margins).error();
        BigDecimal value = value(reading);
        return new Interval(value.subtract(error), value.add(error));
    }

    @Override
    public Forecast forecast(Margins margins) {
        double units = StrictMath.ceil(margins.ofSum(sample.doubledCentre().doubleValue(), 1) / 2);
        return new Forecast(
                new BigDecimal(new BigDecimal(units).toBigInteger(), type.scale()), Forecast.Basis.ANY_GROUP);
    }

    @Override
    public BigDecimal magnitude(List<BigInteger> largest) {
        return new BigDecimal(
                largest.get(1)
                        .add(largest.get(0).multiply(sample.doubledCentre().abs())),
                type.scale());
    }
}
