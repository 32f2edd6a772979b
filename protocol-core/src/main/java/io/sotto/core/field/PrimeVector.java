package io.sotto.core.field;

import io.sotto.core.Internal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A vector of integers mod 2^127-1. Only {@code set} changes a vector; arithmetic returns a new one. Negative numbers
 * wrap around, and {@link #signed} reads them back.
 */
public final class PrimeVector {
    /** Element i is words[2i] (low) and words[2i+1] (high). */
    final long[] words;

    private PrimeVector(long[] words) {
        this.words = words;
    }

    public static PrimeVector zeros(int length) {
        return new PrimeVector(new long[Math.multiplyExact(length, 2)]);
    }

    public static PrimeVector of(long... values) {
        PrimeVector vector = zeros(values.length);
        for (int index = 0; index < values.length; index++) {
            vector.set(index, values[index]);
        }
        return vector;
    }

    @Internal
    public static PrimeVector filled(int length, BigInteger value) {
        PrimeVector vector = zeros(length);
        BigInteger residue = value.mod(PrimeField.MODULUS);
        long low = residue.longValue();
        long high = residue.shiftRight(64).longValue();
        for (int at = 0; at < vector.words.length; at += 2) {
            vector.words[at] = low;
            vector.words[at + 1] = high;
        }
        return vector;
    }

    /** The magnitude where the bit is 0, and minus it where the bit is 1: multiplying signs is XOR on their bits. */
    @Internal
    public static PrimeVector signsOf(BitVector bits, BigInteger magnitude) {
        PrimeVector vector = filled(bits.length(), magnitude);
        if (magnitude.mod(PrimeField.MODULUS).signum() != 0) {
            for (int index = 0; index < bits.length(); index++) {
                long flip = -bits.bit(index);
                vector.words[2 * index] ^= flip;
                vector.words[2 * index + 1] ^= flip >>> 1;
            }
        }
        return vector;
    }

    public static PrimeVector concat(List<PrimeVector> parts) {
        PrimeVector whole = zeros(parts.stream().mapToInt(PrimeVector::length).reduce(0, Math::addExact));
        int at = 0;
        for (PrimeVector part : parts) {
            System.arraycopy(part.words, 0, whole.words, at, part.words.length);
            at += part.words.length;
        }
        return whole;
    }

    public int length() {
        return words.length / 2;
    }

    public void set(int index, long value) {
        long negative = value >> 63;
        // For a negative value, 2^127 - 1 + value; Long.MIN_VALUE - 1 wraps to the right low word too.
        words[2 * index] = value + negative;
        words[2 * index + 1] = negative & Mersenne127.HIGH_MASK;
    }

    public void set(int index, BigInteger value) {
        BigInteger residue = value.mod(PrimeField.MODULUS);
        words[2 * index] = residue.longValue();
        words[2 * index + 1] = residue.shiftRight(64).longValue();
    }

    /** The element as the integer nearest to zero: within 2^126 - 1 either way. */
    public BigInteger signed(int index) {
        long low = words[2 * index];
        long high = words[2 * index + 1];
        boolean negative = high >>> 62 != 0;
        if (negative) {
            low = ~low;
            high = ~high & Mersenne127.HIGH_MASK;
        }
        BigInteger magnitude = high == 0 && low >= 0
                ? BigInteger.valueOf(low)
                : new BigInteger(
                        1, ByteBuffer.allocate(16).putLong(high).putLong(low).array());
        return negative ? magnitude.negate() : magnitude;
    }

    /** The lowest {@code width} binary digits of every element's residue, lowest first. */
    @Internal
    public List<BitVector> digits(int width) {
        if (width < 1 || width > 127) {
            throw new IllegalArgumentException("width must be from 1 to 127, not " + width);
        }
        return BitMatrix.columns(words, width);
    }

    /** Each residue without its lowest {@code digits} binary digits (1 to 126). */
    @Internal
    public PrimeVector shiftRight(int digits) {
        if (digits < 1 || digits > 126) {
            throw new IllegalArgumentException("digits must be from 1 to 126, not " + digits);
        }
        long[] out = new long[words.length];
        for (int at = 0; at < out.length; at += 2) {
            if (digits < 64) {
                out[at] = words[at] >>> digits | words[at + 1] << (64 - digits);
                out[at + 1] = words[at + 1] >>> digits;
            } else {
                out[at] = words[at + 1] >>> (digits - 64);
            }
        }
        return new PrimeVector(out);
    }

    @Internal
    public PrimeVector plus(PrimeVector other) {
        requireSameLength(other);
        long[] out = new long[words.length];
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.add(words[at], words[at + 1], other.words[at], other.words[at + 1], out, at);
        }
        return new PrimeVector(out);
    }

    @Internal
    public PrimeVector plus(BigInteger constant) {
        long[] term = filled(1, constant).words;
        long low = term[0];
        long high = term[1];
        long[] out = new long[words.length];
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.add(words[at], words[at + 1], low, high, out, at);
        }
        return new PrimeVector(out);
    }

    @Internal
    public PrimeVector minus(PrimeVector other) {
        requireSameLength(other);
        long[] out = new long[words.length];
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.subtract(words[at], words[at + 1], other.words[at], other.words[at + 1], out, at);
        }
        return new PrimeVector(out);
    }

    @Internal
    public PrimeVector times(PrimeVector other) {
        requireSameLength(other);
        long[] out = new long[words.length];
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.multiply(words[at], words[at + 1], other.words[at], other.words[at + 1], out, at);
        }
        return new PrimeVector(out);
    }

    @Internal
    public PrimeVector times(BigInteger factor) {
        long[] out = new long[words.length];
        new Multiplier(factor).multiply(words, out);
        return new PrimeVector(out);
    }

    /** Cuts the vector into one part for each weight, all of one length, and adds up their multiples. */
    @Internal
    public PrimeVector weightedSumOfParts(List<BigInteger> weights) {
        requireWholeRuns(weights.size());
        long[] out = new long[words.length / weights.size()];
        for (int part = 0; part < weights.size(); part++) {
            new Multiplier(weights.get(part)).multiplyAndAdd(out, words, part * out.length, out);
        }
        return new PrimeVector(out);
    }

    /** As above, for weights that may be secret. */
    @Internal
    public PrimeVector weightedSumOfParts(PrimeVector weights) {
        requireWholeRuns(weights.length());
        long[] out = new long[words.length / weights.length()];
        for (int part = 0; part < weights.length(); part++) {
            new Multiplier(weights.words[2 * part], weights.words[2 * part + 1])
                    .addInFull(out, words, part * out.length, out);
        }
        return new PrimeVector(out);
    }

    /** Cuts the vector into parts as long as {@code other}, and gives the dot product of each with it. */
    @Internal
    public PrimeVector dotOfPartsWith(PrimeVector other) {
        requireWholeRuns(other.length());
        long[] out = new long[words.length / other.length()];
        for (int at = 0; at < out.length; at += 2) {
            addDot(at * other.length(), other.words, out, at);
        }
        return new PrimeVector(out);
    }

    /** The sum of each run of {@code runLength} neighbouring elements. */
    @Internal
    public PrimeVector sumsOfRuns(int runLength) {
        requireWholeRuns(runLength);
        long[] out = new long[words.length / runLength];
        for (int at = 0; at < out.length; at += 2) {
            for (int term = at * runLength; term < (at + 2) * runLength; term += 2) {
                Mersenne127.add(out[at], out[at + 1], words[term], words[term + 1], out, at);
            }
        }
        return new PrimeVector(out);
    }

    /** For each element, the sum of its run up to and including it. */
    @Internal
    public PrimeVector prefixSumsOfRuns(int runLength) {
        requireWholeRuns(runLength);
        long[] out = words.clone();
        for (int index = 0; index < length(); index++) {
            if (index % runLength != 0) {
                int at = 2 * index;
                Mersenne127.add(out[at - 2], out[at - 1], out[at], out[at + 1], out, at);
            }
        }
        return new PrimeVector(out);
    }

    public PrimeVector slice(int from, int length) {
        Objects.checkFromIndexSize(from, length, length());
        return new PrimeVector(Arrays.copyOfRange(words, 2 * from, 2 * (from + length)));
    }

    /** The elements at these indices, which may repeat. */
    @Internal
    public PrimeVector gather(int[] indices) {
        PrimeVector picked = zeros(indices.length);
        for (int index = 0; index < indices.length; index++) {
            picked.words[2 * index] = words[2 * indices[index]];
            picked.words[2 * index + 1] = words[2 * indices[index] + 1];
        }
        return picked;
    }

    private void addDot(int from, long[] other, long[] out, int at) {
        for (int term = 0; term < other.length; term += 2) {
            long low = out[at];
            long high = out[at + 1];
            Mersenne127.multiply(words[from + term], words[from + term + 1], other[term], other[term + 1], out, at);
            Mersenne127.add(low, high, out[at], out[at + 1], out, at);
        }
    }

    private void requireWholeRuns(int runLength) {
        if (runLength < 1 || length() % runLength != 0) {
            throw new IllegalArgumentException(length() + " elements do not split into runs of " + runLength);
        }
    }

    void requireSameLength(PrimeVector other) {
        if (other.words.length != words.length) {
            throw new IllegalArgumentException("lengths differ: " + length() + " and " + other.length());
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PrimeVector vector && Arrays.equals(words, vector.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }

    /** Shows the length alone, since a vector may hold secrets. */
    @Override
    public String toString() {
        return "PrimeVector[" + length() + "]";
    }
}
