package io.sotto.dataset;

import java.time.LocalDate;
import java.util.List;

/** What a column holds, with its public bounds. Bounds are inclusive. */
public sealed interface ColumnType {
    /** The default for {@code max_length}, and its highest value. */
    int MAX_TEXT_LENGTH = 4_096;

    /** A column with no list of values. Queries rely on its bound. */
    sealed interface Written extends ColumnType {
        /** The most characters in a cell, as a holder stores it. */
        int maxLength();
    }

    record Id(int maxLength) implements Written {
        public Id() {
            this(MAX_TEXT_LENGTH);
        }
    }

    record Int(long min, long max) implements ColumnType {}

    /** Bounds and values count grid units of 10^-scale. */
    record Decimal(long minUnits, long maxUnits, int scale) implements ColumnType {}

    record Category(List<String> values) implements ColumnType {
        public Category {
            values = List.copyOf(values);
        }
    }

    record Bool() implements ColumnType {}

    record Date(LocalDate min, LocalDate max) implements ColumnType {}

    record Text(int maxLength) implements Written {
        public Text() {
            this(MAX_TEXT_LENGTH);
        }
    }
}
