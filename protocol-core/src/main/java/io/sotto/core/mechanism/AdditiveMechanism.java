package io.sotto.core.mechanism;

import java.math.BigInteger;

/** A mechanism that adds independent, symmetric integer noise to each entry. Figures are the same on every JVM. */
public interface AdditiveMechanism extends Mechanism {
    /** The variance of one entry's noise. */
    double variance();

    /** A bound that one entry's noise exceeds, in absolute value, with at most this probability. */
    BigInteger errorBound(double missProbability);

    /** A bound that the noise never exceeds, for ruling out overflow. */
    BigInteger maxNoise();

    @Override
    default int outputLength() {
        return inputLength();
    }
}
