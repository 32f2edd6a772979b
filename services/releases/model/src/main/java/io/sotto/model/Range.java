package io.sotto.model;

import io.sotto.dataset.ColumnType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * The public bounds of a column that counts as a number: a boolean as 0 or 1, and a date as days since 1970-01-01.
 *
 * @param least the lower bound, in units of 10^-scale
 */
record Range(long least, long most, int scale) {
    static Optional<Range> of(ColumnType type) {
        if (type instanceof ColumnType.Int integer) {
            return Optional.of(new Range(integer.min(), integer.max(), 0));
        } else if (type instanceof ColumnType.Decimal decimal) {
            return Optional.of(new Range(decimal.minUnits(), decimal.maxUnits(), decimal.scale()));
        } else if (type instanceof ColumnType.Date date) {
            return Optional.of(new Range(date.min().toEpochDay(), date.max().toEpochDay(), 0));
        }
        return type instanceof ColumnType.Bool ? Optional.of(new Range(0, 1, 0)) : Optional.empty();
    }

    BigDecimal min() {
        return BigDecimal.valueOf(least, scale);
    }

    BigDecimal max() {
        return BigDecimal.valueOf(most, scale);
    }

    BigDecimal middle() {
        return min().add(halfWidth());
    }

    BigDecimal halfWidth() {
        return max().subtract(min()).divide(BigDecimal.valueOf(2));
    }

    /** An amount for each half of the range, as one for each original unit. It is 0 where the bounds are equal. */
    BigDecimal perUnit(BigDecimal perHalfWidth) {
        return least == most ? BigDecimal.ZERO : perHalfWidth.divide(halfWidth(), MathContext.DECIMAL128);
    }

    /** Where a value lies, from 0 at the lower bound to 1 at the upper. The bounds differ. */
    double fraction(long units) {
        // Halving first would lose a narrow range, and subtracting longs can overflow a wide one.
        return unsigned(Math.max(least, Math.min(most, units)) - least) / unsigned(most - least);
    }

    private static double unsigned(long difference) {
        return difference >= 0 ? (double) difference : difference + 0x1p64;
    }
}
