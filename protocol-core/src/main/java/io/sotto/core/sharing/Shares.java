package io.sotto.core.sharing;

import io.sotto.core.field.PrimeVector;
import java.math.BigInteger;
import java.util.List;

/** One party's shares, of degree t, of a vector of numbers. Everything here is local, and costs no round. */
public final class Shares {
    private final PrimeVector values;

    private Shares(PrimeVector values) {
        this.values = values;
    }

    /** A sharing of values that every party knows. */
    public static Shares ofPublic(PrimeVector values) {
        return new Shares(values.slice(0, values.length()));
    }

    /** Wraps this party's points of degree-t polynomials, without copying them. */
    public static Shares ofSecretShareValues(PrimeVector values) {
        return new Shares(values);
    }

    public static Shares concat(List<Shares> parts) {
        return new Shares(
                PrimeVector.concat(parts.stream().map(part -> part.values).toList()));
    }

    /** This party's points themselves. Never log, change or send them. */
    public PrimeVector secretShareValues() {
        return values;
    }

    public int length() {
        return values.length();
    }

    public Shares plus(Shares other) {
        return new Shares(values.plus(other.values));
    }

    public Shares plus(BigInteger constant) {
        return new Shares(values.plus(PrimeVector.filled(length(), constant)));
    }

    public Shares minus(Shares other) {
        return new Shares(values.minus(other.values));
    }

    public Shares times(BigInteger factor) {
        return new Shares(values.times(factor));
    }

    public Shares times(PrimeVector publicFactors) {
        return new Shares(values.times(publicFactors));
    }

    /** Entrywise products, which must be reshared before they are multiplied again or opened. */
    public Products timesLocally(Shares other) {
        return new Products(values.times(other.values));
    }

    /** The sum of each run of {@code runLength} neighbouring entries. */
    public Shares sumsOfRuns(int runLength) {
        return new Shares(values.sumsOfRuns(runLength));
    }

    public Shares slice(int from, int length) {
        return new Shares(values.slice(from, length));
    }

    /** The entries at these public indices, which may repeat. */
    public Shares gather(int[] indices) {
        return new Shares(values.gather(indices));
    }

    @Override
    public String toString() {
        return "Shares[" + length() + "]";
    }
}
