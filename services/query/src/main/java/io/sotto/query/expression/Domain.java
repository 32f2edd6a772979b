package io.sotto.query.expression;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A public, ordered set of values: the groups of a key, or the candidates of a selection. */
public sealed interface Domain {
    int size();

    Object get(int index);

    /** The position of a value, or -1. */
    int indexOf(Object value);

    /** Consecutive multiples of 10^-scale, where the scale is that of {@code first}. */
    record Grid(BigDecimal first, int size) implements Domain {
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

        Listed(List<?> values) {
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
        public String toString() {
            return Values.canonical(values);
        }
    }
}
