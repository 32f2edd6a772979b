package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;

/** A differentially private function of the parties' summed vectors, fixed by public facts alone. */
public interface Mechanism {
    String name();

    /**
     * What opening the output once costs, the finite precision of its samplers included. The exception is {@link
     * GaussianMechanism#jointly}, whose mechanisms cost their whole sum even if only one is opened.
     */
    PrivacyCost cost();

    int inputLength();

    int outputLength();

    /** The output, still shared. Each call draws fresh randomness, so each opened output costs again. */
    Shares apply(Session session, Shares totals);
}
