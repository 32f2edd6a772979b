package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;

/**
 * A budget or an allowance, and where it stands.
 *
 * @param remaining under zCDP, the largest single Laplace query that would pass
 * @param spentShare the part that is spent: of epsilon, or under zCDP of rho
 * @param deltaShare likewise, of the delta that releases can spend
 */
public record Balance(
        Composition composition,
        PrivacyCost total,
        PrivacyCost spent,
        PrivacyCost remaining,
        double spentShare,
        double deltaShare) {
    /** Of whichever runs out first. */
    double usedShare() {
        return Math.min(1, Math.max(spentShare, deltaShare));
    }
}
