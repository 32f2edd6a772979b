package io.sotto.query.measure;

import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The numbers that an aggregate is taken over.
 *
 * @param condition true for the rows that pass the aggregate's filter and have a value
 * @param bounds what each value is clamped to
 */
public record Sample(Expr condition, Expr value, Type bounds) {
    private static final int MIN_PLACES = 6;

    public Measurement.Sum sum() {
        return new Measurement.Sum(this, Measurement.Sum.Term.VALUE);
    }

    Measurement count() {
        return new Measurement.Rows(condition);
    }

    Measurement centredSum() {
        return new Measurement.Sum(this, Measurement.Sum.Term.CENTRED);
    }

    Measurement centredSquares() {
        return new Measurement.Sum(this, Measurement.Sum.Term.CENTRED_SQUARE);
    }

    /** max - min, in units. */
    BigInteger width() {
        return bounds.max().subtract(bounds.min()).unscaledValue();
    }

    /** max + min, in units. */
    BigInteger doubledCentre() {
        return bounds.max().add(bounds.min()).unscaledValue();
    }

    /** Half of max - min, as a value. */
    BigDecimal radius() {
        return bounds.max().subtract(bounds.min()).multiply(new BigDecimal("0.5"));
    }

    /** The type of an average of the values raised to a power, with room for the precision that averaging adds. */
    Type averageType(int power, BigDecimal min, BigDecimal max) {
        return new Type(Kind.DECIMAL, Math.max(MIN_PLACES, power * bounds.scale() + 2), min, max, false);
    }
}
