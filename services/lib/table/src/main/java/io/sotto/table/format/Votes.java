package io.sotto.table.format;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts the cells that only one of two conventions can read, and remembers one that they read differently. */
final class Votes<T> {
    /** A few slips of the hand do not put a convention in doubt. */
    private static final int CLEAR_MAJORITY = 20;

    private final T first;
    private final T second;
    private long forFirst;
    private long forSecond;
    private @Nullable String doubtfulPlace;

    Votes(T first, T second) {
        this.first = first;
        this.second = second;
    }

    void add(T convention) {
        if (convention.equals(first)) {
            forFirst++;
        } else {
            forSecond++;
        }
    }

    void doubt(long line, String column) {
        if (doubtfulPlace == null) {
            doubtfulPlace = "line %d, column '%s'".formatted(line, column);
        }
    }

    long total() {
        return forFirst + forSecond;
    }

    Optional<T> winner() {
        if (forFirst > CLEAR_MAJORITY * forSecond) {
            return Optional.of(first);
        }
        return forSecond > CLEAR_MAJORITY * forFirst ? Optional.of(second) : Optional.empty();
    }

    /** Where the first cell with two readings is, if the other cells do not settle it. */
    Optional<String> unsettled() {
        return winner().isPresent() ? Optional.empty() : Optional.ofNullable(doubtfulPlace);
    }

    /** Why {@link #unsettled} is so. */
    String reason() {
        return total() == 0 ? "and no other cell settles it" : "and other cells are written both ways";
    }
}
