package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A public, ordered set of values: the groups of a key, or the candidates of a selection. */
public sealed interface Domain {
    int size();

    Object get(int index);

    /** The position of a value, or -1. */
    int indexOf(Object value);

    /** Consecutive multiples of 10^-scale, where the scale is that of {@code first}. */
    record Grid(BigDecimal first, int size) implements Domain {
        /** Every value of a type, unless it is text or has more than so many. */
        static Optional<Domain> of(Type type, int maxSize) {
            BigInteger steps = type.max().subtract(type.min()).unscaledValue();
            return type.kind() == Kind.TEXT || steps.compareTo(BigInteger.valueOf(maxSize)) >= 0
                    ? Optional.empty()
                    : Optional.of(new Grid(type.min(), steps.intValueExact() + 1));
        }

        @Override
        public BigDecimal get(int index) {
            return first.add(BigDecimal.valueOf(index, first.scale()));
        }

        @Override
        public int indexOf(Object value) {
            BigDecimal steps = ((BigDecimal) value).subtract(first).movePointRight(first.scale());
            return steps.signum() < 0 || steps.compareTo(BigDecimal.valueOf(size)) >= 0 ? -1 : steps.intValue();
        }
    }

    /** Distinct values in a given order. */
    final class Listed implements Domain {
        private final List<Object> values;
        private final Map<Object, Integer> positions = new HashMap<>();

        public Listed(List<?> values) {
            this.values = List.copyOf(values);
            this.values.forEach(value -> positions.put(value, positions.size()));
        }

        @Override
        public int size() {
            return values.size();
        }

        @Override
        public Object get(int index) {
            return values.get(index);
        }

        @Override
        public int indexOf(Object value) {
            return positions.getOrDefault(value, -1);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Listed listed && values.equals(listed.values);
        }

        @Override
        public int hashCode() {
            return values.size();
        }

        @Override
        public String toString() {
            return Values.canonical(values);
        }
    }
}
