package io.sotto.core.sharing;

import io.sotto.core.Internal;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.SlicedVector;
import java.util.ArrayList;
import java.util.List;

/** One party's shares, of degree t in GF(2^k), of a vector of bits. Everything here is local, and costs no round. */
public final class BitShares {
    private final SlicedVector values;

    private BitShares(SlicedVector values) {
        this.values = values;
    }

    /** Wraps this party's points of degree-t polynomials, without copying them. */
    @Internal
    public static BitShares ofSecretShareValues(SlicedVector values) {
        return new BitShares(values);
    }

    /** The parts, of which there is at least one, end to end. */
    public static BitShares concat(List<BitShares> parts) {
        return new BitShares(
                SlicedVector.concat(parts.stream().map(part -> part.values).toList()));
    }

    /** This party's points themselves. Never log, change or send them. */
    @Internal
    public SlicedVector secretShareValues() {
        return values;
    }

    public int length() {
        return values.length();
    }

    public BitShares xor(BitShares other) {
        return new BitShares(values.plus(other.values));
    }

    @Internal
    public BitShares xor(BitVector publicBits) {
        return new BitShares(values.plus(values.field().embed(publicBits)));
    }

    @Internal
    public BitShares and(BitVector publicBits) {
        return new BitShares(values.times(publicBits));
    }

    public BitShares not() {
        return xor(BitVector.filled(length(), true));
    }

    public BitShares slice(int from, int length) {
        return new BitShares(values.slice(from, length));
    }

    /** Cuts the vector into {@code parts} slices of one length. */
    public List<BitShares> split(int parts) {
        if (parts < 1 || length() % parts != 0) {
            throw new IllegalArgumentException(length() + " bits do not split into " + parts + " equal parts");
        }
        int partLength = length() / parts;
        List<BitShares> slices = new ArrayList<>(parts);
        for (int part = 0; part < parts; part++) {
            slices.add(slice(part * partLength, partLength));
        }
        return slices;
    }

    @Override
    public String toString() {
        return "BitShares[" + length() + "]";
    }
}
