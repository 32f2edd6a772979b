package io.sotto.core.learning;

import io.sotto.core.field.PrimeVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** Checks of public figures, and conversions that give the same result on every JVM. */
final class Figures {
    private Figures() {}

    static double toDouble(Number exact) {
        return Double.parseDouble(exact.toString());
    }

    /** To four digits. */
    static BigDecimal shown(double value) {
        return new BigDecimal(value, new MathContext(4));
    }

    /** Opened integers, where {@code unit} grid units make 1. */
    static double[] decoded(PrimeVector opened, long unit) {
        return IntStream.range(0, opened.length())
                .mapToDouble(index -> opened.signed(index).doubleValue() / unit)
                .toArray();
    }

    static void requireRowsPerPerson(long rows) {
        if (rows < 1 || rows > 1L << 36) {
            throw new IllegalArgumentException("a person has from 1 to 2^36 rows, not " + rows);
        }
    }

    static void requireWithin(String name, BigDecimal value, String least, String most) {
        if (value.compareTo(new BigDecimal(least)) < 0 || value.compareTo(new BigDecimal(most)) > 0) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
