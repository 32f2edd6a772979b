package io.sotto.core.sharing;

import io.sotto.core.Internal;

/** The parties of a computation, numbered from 0. */
public record Committee(int size) {
    public static final int MIN_SIZE = 3;
    public static final int MAX_SIZE = 9;

    public Committee {
        if (size < MIN_SIZE || size > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a computation takes " + MIN_SIZE + " to " + MAX_SIZE + " parties, not " + size);
        }
    }

    /** The largest coalition that learns nothing, and the degree of every sharing. */
    public int threshold() {
        return (size - 1) / 2;
    }

    /** How many entries to work on at once, given the number for three parties. More dealers need more memory. */
    @Internal
    public int blockLength(int forThreeParties) {
        return Math.max(1, forThreeParties / threshold());
    }
}
