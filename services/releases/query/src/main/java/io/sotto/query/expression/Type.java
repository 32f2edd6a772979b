package io.sotto.query.expression;

import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Collections;

/**
 * All that is publicly known of a value: a multiple of 10^-scale from min to max, or NULL if nullable. For text, the
 * bounds are on its length in characters.
 */
public record Type(Kind kind, int scale, BigDecimal min, BigDecimal max, boolean nullable) {
    static final int MAX_TEXT_LENGTH = 32_768;
    private static final int MAX_DIGITS = 200;

    /** About 80,000 years either way, well inside the dates of both Java and DuckDB. */
    private static final BigDecimal MAX_DAYS = BigDecimal.valueOf(30_000_000);

    public Type {
        BigDecimal magnitude = min.abs().max(max.abs());
        if (scale > MAX_DIGITS || magnitude.precision() - magnitude.scale() > MAX_DIGITS) {
            throw SqlRefusal.invalid("This could have more than " + MAX_DIGITS + " digits. Divide or ROUND its parts.");
        }
        if (kind == Kind.DATE && magnitude.compareTo(MAX_DAYS) > 0) {
            throw SqlRefusal.invalid("By the declared bounds this date could leave the calendar. Add less to it.");
        }
        if (kind == Kind.TEXT && magnitude.compareTo(BigDecimal.valueOf(MAX_TEXT_LENGTH)) > 0) {
            throw SqlRefusal.overLimit(
                    "This text could be longer than " + MAX_TEXT_LENGTH + " characters. Cut its parts with LEFT.");
        }
        min = min.setScale(scale, RoundingMode.FLOOR);
        max = max.setScale(scale, RoundingMode.CEILING);
    }

    static Type bool() {
        return whole(Kind.BOOLEAN, 0, 1);
    }

    static Type text(long maxLength) {
        return whole(Kind.TEXT, 0, maxLength);
    }

    static Type whole(Kind kind, long min, long max) {
        return new Type(kind, 0, BigDecimal.valueOf(min), BigDecimal.valueOf(max), false);
    }

    /** The narrowest type that holds all these values. */
    static Type spanning(Kind kind, int scale, Collection<BigDecimal> values) {
        return new Type(kind, scale, Collections.min(values), Collections.max(values), false);
    }

    public Type withNullable(boolean mayBeNull) {
        return new Type(kind, scale, min, max, mayBeNull);
    }

    Type withBounds(BigDecimal low, BigDecimal high) {
        return new Type(kind, scale, low, high, nullable);
    }

    /** The step between neighbouring values. */
    public BigDecimal unit() {
        return BigDecimal.valueOf(1, scale);
    }

    public BigDecimal magnitude() {
        return min.abs().max(max.abs());
    }

    /** The largest absolute value, in steps of {@link #unit}. */
    public BigInteger magnitudeUnits() {
        return magnitude().unscaledValue();
    }

    public BigDecimal clamp(BigDecimal value) {
        return value.max(min).min(max);
    }

    public int maxLength() {
        return max.intValueExact();
    }
}
