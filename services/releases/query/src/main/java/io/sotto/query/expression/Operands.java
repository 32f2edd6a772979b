package io.sotto.query.expression;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that one operation is applied to. */
final class Operands {
    private final @Nullable Object[] values;

    Operands(@Nullable Object[] values) {
        this.values = values;
    }

    int size() {
        return values.length;
    }

    @Nullable
    Object get(int index) {
        return values[index];
    }

    Object present(int index) {
        return Objects.requireNonNull(values[index]);
    }

    BigDecimal number(int index) {
        return (BigDecimal) present(index);
    }

    String text(int index) {
        return (String) present(index);
    }

    LocalDate date(int index) {
        return Values.date(present(index));
    }
}
