package io.sotto.core.audit;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;

/**
 * That one copy of a protocol hides, within a cost, which of two inputs an honest party holds. Every other party's
 * input is zero. Choose the two as far apart as one person can move them.
 */
public record Claim(Protocol protocol, PrivacyCost promise, PrimeVector dataset, PrimeVector neighbour) {
    public Claim {
        if (dataset.length() != neighbour.length() || dataset.equals(neighbour)) {
            throw new IllegalArgumentException("the dataset and its neighbour must differ, and have one length");
        }
    }
}
