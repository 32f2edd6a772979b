package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;

/**
 * A budget or an allowance, and where it stands.
 *
 * @param remaining under zCDP, the largest single Laplace query that would pass
 */
public record Balance(
        Composition composition,
        PrivacyCost total,
        PrivacyCost spent,
        PrivacyCost remaining,
        BudgetFraction spentShare) {
    /** Of whichever runs out first. */
    public double usedShare() {
        return Math.min(1, spentShare.larger());
    }
}
