package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;

/** A dataset's budget and what has been spent of it. */
public record Balance(Composition composition, PrivacyCost total, PrivacyCost spent) {
    public PrivacyCost remaining() {
        return total.minus(spent);
    }

    boolean admits(PrivacyCost cost) {
        return spent.plus(cost).fitsWithin(total);
    }
}
