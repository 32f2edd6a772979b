package io.sotto.core.audit;

import io.sotto.core.sharing.Committee;

/**
 * How an audit samples. Each sample holds {@code copies * runs} outputs, and the audit's power grows with it.
 *
 * @param copies in one run; 1 for a protocol that cannot be batched
 */
public record Effort(Committee committee, int copies, int runs) {
    private static final int MIN_SAMPLE = 100;
    private static final int MAX_SAMPLE = 1_000_000;

    public Effort {
        if (copies < 1 || (long) copies * runs < MIN_SAMPLE || (long) copies * runs > MAX_SAMPLE) {
            throw new IllegalArgumentException("copies times runs must be from " + MIN_SAMPLE + " to " + MAX_SAMPLE
                    + ", not " + copies + " times " + runs);
        }
    }
}
