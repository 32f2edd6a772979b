package io.sotto.core.sharing;

import io.sotto.core.Internal;
import io.sotto.core.field.PrimeVector;
import java.math.BigInteger;
import java.util.List;

/** Shares of degree 2t. They add up locally, so that a whole dot product is reshared once. They are never opened. */
@Internal
public final class Products {
    private final PrimeVector values;

    Products(PrimeVector values) {
        this.values = values;
    }

    public static Products concat(List<Products> parts) {
        return new Products(
                PrimeVector.concat(parts.stream().map(part -> part.values).toList()));
    }

    /** This party's points themselves. Never log, change or send them. */
    public PrimeVector secretShareValues() {
        return values;
    }

    public int length() {
        return values.length();
    }

    public Products plus(Products other) {
        return new Products(values.plus(other.values));
    }

    public Products times(BigInteger factor) {
        return new Products(values.times(factor));
    }

    /** Cuts the vector into one part for each weight, all of one length, and adds up their multiples. */
    public Products weightedSumOfParts(List<BigInteger> weights) {
        return new Products(values.weightedSumOfParts(weights));
    }

    /** The sum of each run of {@code runLength} neighbouring entries. */
    public Products sumsOfRuns(int runLength) {
        return new Products(values.sumsOfRuns(runLength));
    }

    public Products slice(int from, int length) {
        return new Products(values.slice(from, length));
    }

    @Override
    public String toString() {
        return "Products[" + length() + "]";
    }
}
