package io.sotto.dataset;

import java.util.OptionalInt;

/**
 * Who one person is, and how much of the table can be theirs.
 *
 * @param column the name of the id column
 * @param maxRows rows kept per person at one holder
 * @param maxHolders holders at which one person may appear; absent means all
 */
public record PrivacyUnit(String column, int maxRows, OptionalInt maxHolders) {
    /** The holders at which one person may appear in a federation of this size. */
    public int holders(int parties) {
        return Math.min(maxHolders.orElse(parties), parties);
    }
}
