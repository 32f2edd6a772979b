package io.sotto.query.expression;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the values of each {@link Kind} are held and ordered. */
public final class Values {
    private Values() {}

    public static BigDecimal of(boolean truth) {
        return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }

    public static BigDecimal of(LocalDate date) {
        return BigDecimal.valueOf(date.toEpochDay());
    }

    public static boolean isTrue(@Nullable Object value) {
        return value instanceof BigDecimal number && number.signum() != 0;
    }

    public static LocalDate date(Object days) {
        return LocalDate.ofEpochDay(((BigDecimal) days).longValue());
    }

    /** Orders two values of one kind. Text goes by code point, as it does in DuckDB. */
    public static int compare(Object left, Object right) {
        if (left instanceof String text) {
            String other = (String) right;
            for (int i = 0; i < Math.min(text.length(), other.length()); i++) {
                if (text.charAt(i) != other.charAt(i)) {
                    return Integer.compare(text.codePointAt(i), other.codePointAt(i));
                }
            }
            return Integer.compare(text.length(), other.length());
        }
        return ((BigDecimal) left).compareTo((BigDecimal) right);
    }

    /** A value as text that cannot be mistaken for its neighbours in a list. */
    public static String canonical(@Nullable Object value) {
        if (value instanceof Collection<?> values) {
            return values.stream().map(Values::canonical).collect(Collectors.joining(",", "[", "]"));
        }
        return value instanceof String text ? "'" + text.replace("'", "''") + "'" : String.valueOf(value);
    }

    static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
