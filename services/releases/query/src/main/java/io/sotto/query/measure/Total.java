package io.sotto.query.measure;

import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;

/** A count or a sum that is measured directly. It is unbiased, so it can be negative. */
public record Total(Measurement measurement) implements Statistic {
    private static final BigInteger FIELD_LIMIT = BigInteger.ONE.shiftLeft(Allocation.FIELD_BITS);

    @Override
    public Type type() {
        BigDecimal limit = new BigDecimal(FIELD_LIMIT, scale());
        Kind kind = measurement instanceof Measurement.Sum sum
                ? sum.sample().bounds().kind()
                : Kind.INTEGER;
        return new Type(kind, scale(), limit.negate(), limit, false);
    }

    @Override
    public List<Measurement> measurements() {
        return List.of(measurement);
    }

    @Override
    public BigDecimal value(List<BigInteger> reading) {
        return new BigDecimal(reading.get(0), scale());
    }

    @Override
    public Interval interval(List<BigInteger> reading, Margins margins) {
        BigDecimal error = forecast(margins).error();
        return new Interval(value(reading).subtract(error), value(reading).add(error));
    }

    @Override
    public Forecast forecast(Margins margins) {
        return new Forecast(new BigDecimal(margins.of(0), scale()), Forecast.Basis.ANY_GROUP);
    }

    @Override
    public Statistic reusing(Collection<Measurement> taken) {
        return measurement instanceof Measurement.Sum sum
                        && taken.contains(sum.sample().centredSum())
                ? new RecoveredSum(sum.sample(), type())
                : this;
    }

    @Override
    public BigDecimal magnitude(List<BigInteger> largest) {
        return value(largest);
    }

    private int scale() {
        return measurement instanceof Measurement.Sum sum
                ? sum.sample().bounds().scale()
                : 0;
    }
}
