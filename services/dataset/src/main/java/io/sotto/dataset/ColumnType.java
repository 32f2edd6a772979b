package io.sotto.dataset;

import java.time.LocalDate;
import java.util.List;

/** What a column holds, with its public bounds. Bounds are inclusive. */
public sealed interface ColumnType {
    /** The most characters in an id or a text, as a holder stores it. Queries rely on this bound. */
    int MAX_TEXT_LENGTH = 4_096;

    record Id() implements ColumnType {}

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

    record Text() implements ColumnType {}
}
