package io.sotto.core.sharing;

import io.sotto.core.Internal;
import io.sotto.core.field.PrimeVector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One party's shares, of degree t, of a vector of numbers. Everything here is local, and costs no round. */
public final class Shares {
    /** Computes the entries of a vector from index {@code from} on. */
    @FunctionalInterface
    @Internal
    public interface Block {
        Shares compute(int from, int length);
    }

    private final PrimeVector values;

    private Shares(PrimeVector values) {
        this.values = values;
    }

    /** A sharing of values that every party knows. */
    public static Shares ofPublic(PrimeVector values) {
        return new Shares(values.slice(0, values.length()));
    }

    /** A sharing of one public value, {@code length} times. */
    public static Shares filled(int length, BigInteger value) {
        return new Shares(PrimeVector.filled(length, value));
    }

    /**
     * Builds a long vector block after block, which bounds memory at the price of each block's rounds. The length of a
     * block is given for three parties: see {@link Committee#blockLength}.
     */
    @Internal
    public static Shares inBlocks(Committee committee, int length, int blockLengthForThree, Block block) {
        int blockLength = committee.blockLength(blockLengthForThree);
        List<Shares> blocks = new ArrayList<>();
        for (int from = 0; from < length; from += blockLength) {
            blocks.add(block.compute(from, Math.min(blockLength, length - from)));
        }
        return concat(blocks);
    }

    /** Wraps this party's points of degree-t polynomials, without copying them. */
    @Internal
    public static Shares ofSecretShareValues(PrimeVector values) {
        return new Shares(values);
    }

    public static Shares concat(List<Shares> parts) {
        return new Shares(
                PrimeVector.concat(parts.stream().map(part -> part.values).toList()));
    }

    /** This party's points themselves. Never log, change or send them. */
    @Internal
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
        return new Shares(values.plus(constant));
    }

    public Shares minus(Shares other) {
        return new Shares(values.minus(other.values));
    }

    public Shares negate() {
        return new Shares(values.times(BigInteger.ONE.negate()));
    }

    /** Each entry times 2^digits. */
    public Shares shiftLeft(int digits) {
        return times(BigInteger.ONE.shiftLeft(digits));
    }

    public Shares times(BigInteger factor) {
        return new Shares(values.times(factor));
    }

    public Shares times(PrimeVector publicFactors) {
        return new Shares(values.times(publicFactors));
    }

    /** Entrywise products, which must be reshared before they are multiplied again or opened. */
    @Internal
    public Products timesLocally(Shares other) {
        return new Products(values.times(other.values));
    }

    /** Cuts the vector into one part for each weight, all of one length, and adds up their multiples. */
    @Internal
    public Shares weightedSumOfParts(List<BigInteger> weights) {
        return new Shares(values.weightedSumOfParts(weights));
    }

    /** As above, with secret weights: a matrix, column after column, times a vector. */
    @Internal
    public Products weightedSumOfParts(Shares weights) {
        return new Products(values.weightedSumOfParts(weights.values));
    }

    /** Cuts the vector into parts as long as {@code other}, and gives the dot product of each with it. */
    @Internal
    public Products dotOfPartsWith(Shares other) {
        return new Products(values.dotOfPartsWith(other.values));
    }

    /** The sum of each run of {@code runLength} neighbouring entries. */
    public Shares sumsOfRuns(int runLength) {
        return new Shares(values.sumsOfRuns(runLength));
    }

    /** For each entry, the sum of its run up to and including it. */
    public Shares prefixSumsOfRuns(int runLength) {
        return new Shares(values.prefixSumsOfRuns(runLength));
    }

    /** Each entry as a run of {@code runLength} copies. */
    public Shares repeatEach(int runLength) {
        return gather(Math.multiplyExact(length(), runLength), index -> index / runLength);
    }

    /** The whole vector {@code times} times, end to end. */
    public Shares repeat(int times) {
        return concat(Collections.nCopies(times, this));
    }

    /** Cuts the vector into {@code parts} slices of one length. */
    public List<Shares> split(int parts) {
        if (parts < 1 || length() % parts != 0) {
            throw new IllegalArgumentException(length() + " numbers do not split into " + parts + " equal parts");
        }
        int partLength = length() / parts;
        return IntStream.range(0, parts)
                .mapToObj(part -> slice(part * partLength, partLength))
                .toList();
    }

    /** A vector of {@code length} entries, each taken from the public index that {@code source} gives for it. */
    public Shares gather(int length, IntUnaryOperator source) {
        int[] indices = new int[length];
        Arrays.setAll(indices, source);
        return gather(indices);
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
