package io.sotto.table.cell;

import org.jspecify.annotations.Nullable;

/**
 * What became of one cell.
 *
 * @param value a Long (grid units), Integer (category index), Boolean, LocalDate or String
 */
public record Reading(@Nullable Object value, @Nullable Flaw flaw) {
    static final Reading MISSING = new Reading(null, null);

    static Reading of(Object value) {
        return new Reading(value, null);
    }

    static Reading lost(Flaw flaw) {
        return new Reading(null, flaw);
    }

    @Override
    public String toString() {
        return "Reading[flaw=" + flaw + "]";
    }
}
