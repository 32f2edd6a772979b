package io.sotto.query.measure;

import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A closed range of numbers. */
public record Interval(BigDecimal low, BigDecimal high) {
    /** Rounded outwards to the grid of a type, and cut to its bounds. */
    static Interval within(Type type, BigDecimal low, BigDecimal high) {
        return new Interval(
                type.clamp(low.setScale(type.scale(), RoundingMode.FLOOR)),
                type.clamp(high.setScale(type.scale(), RoundingMode.CEILING)));
    }

    public Interval including(BigDecimal value) {
        return new Interval(low.min(value), high.max(value));
    }

    BigDecimal radius() {
        return high.subtract(low).divide(BigDecimal.valueOf(2), high.scale(), RoundingMode.CEILING);
    }
}
