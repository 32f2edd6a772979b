package io.sotto.query.measure;

import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A median, a quantile, MODE or TOP_K: the candidates that the exponential mechanism chose.
 *
 * @param list whether the choices are shown as a list, even if there is only one
 */
public record Selection(Histogram histogram, Type type, boolean list) implements Statistic {
    @Override
    public List<Measurement> measurements() {
        return List.of(histogram);
    }

    @Override
    public Object value(List<BigInteger> reading) {
        return list ? reading.stream().map(this::candidate).toList() : candidate(reading.get(0));
    }

    @Override
    public @Nullable Interval interval(List<BigInteger> reading, Margins margins) {
        return null;
    }

    @Override
    public Forecast forecast(Margins margins) {
        return new Forecast(new BigDecimal(margins.of(0)), Forecast.Basis.RANK);
    }

    @Override
    public int valuesPerGroup() {
        return list ? histogram.choices() : 0;
    }

    /** The ends of a coarse grid can lie just outside the bounds of the values. */
    private Object candidate(BigInteger position) {
        Domain candidates = histogram.candidates().buckets();
        Object chosen = candidates.get(position.max(BigInteger.ZERO)
                .min(BigInteger.valueOf(candidates.size() - 1L))
                .intValue());
        return chosen instanceof BigDecimal number ? type.clamp(number) : chosen;
    }
}
