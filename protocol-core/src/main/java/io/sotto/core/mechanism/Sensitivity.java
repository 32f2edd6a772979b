package io.sotto.core.mechanism;

import java.math.BigInteger;

/**
 * How far adding or removing one person can move a vector of integers.
 *
 * @param total a bound on the sum of the absolute changes
 * @param cells a bound on how many entries change
 */
public record Sensitivity(BigInteger total, long cells) {
    public Sensitivity {
        if (total.signum() <= 0 || cells < 1) {
            throw new IllegalArgumentException("a sensitivity is at least 1 in 1 cell, not " + total + " in " + cells);
        }
    }
}
