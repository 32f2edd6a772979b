package io.sotto.core.field;

import io.sotto.core.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A vector over GF(2^k) as k planes of bits, so that one machine word works on 64 elements. */
@Internal
public final class SlicedVector {
    /** Plane j holds each element's coefficient of x^j. No other vector shares these arrays. */
    final BitVector[] planes;

    private final BinaryField field;

    SlicedVector(BinaryField field, IntFunction<BitVector> planeAt) {
        this.field = field;
        this.planes = new BitVector[field.degree];
        for (int plane = 0; plane < planes.length; plane++) {
            planes[plane] = planeAt.apply(plane);
        }
    }

    /** The parts, of which there is at least one, end to end. */
    public static SlicedVector concat(List<SlicedVector> parts) {
        return new SlicedVector(
                parts.get(0).field,
                plane -> BitVector.concat(
                        parts.stream().map(part -> part.planes[plane]).toList()));
    }

    public BinaryField field() {
        return field;
    }

    public int length() {
        return planes[0].length();
    }

    /** Each element's constant coefficient. The map is XOR-linear, and keeps the elements 0 and 1 as they are. */
    public BitVector constantTerms() {
        return planes[0].slice(0, length());
    }

    public SlicedVector plus(SlicedVector other) {
        return new SlicedVector(field, plane -> planes[plane].xor(other.planes[plane]));
    }

    public SlicedVector times(BitVector bits) {
        return new SlicedVector(field, plane -> planes[plane].and(bits));
    }

    public SlicedVector times(SlicedVector other) {
        planes[0].requireSameLength(other.planes[0]);
        SlicedVector product = field.zeros(length());
        for (int left = 0; left < planes.length; left++) {
            for (int right = 0; right < planes.length; right++) {
                int scalar = field.multiply(1 << left, 1 << right);
                for (int plane = 0; plane < planes.length; plane++) {
                    if ((scalar >> plane & 1) != 0) {
                        addBoth(product.planes[plane].words, planes[left].words, other.planes[right].words);
                    }
                }
            }
        }
        return product;
    }

    public SlicedVector slice(int from, int length) {
        return new SlicedVector(field, plane -> planes[plane].slice(from, length));
    }

    /** Adds the field element {@code scalar} wherever {@code bits} is set. */
    void addToPlanes(int scalar, BitVector bits) {
        planes[0].requireSameLength(bits);
        for (int plane = 0; plane < planes.length; plane++) {
            if ((scalar >> plane & 1) != 0) {
                add(planes[plane].words, bits.words);
            }
        }
    }

    private static void add(long[] target, long[] bits) {
        for (int word = 0; word < target.length; word++) {
            target[word] ^= bits[word];
        }
    }

    private static void addBoth(long[] target, long[] left, long[] right) {
        for (int word = 0; word < target.length; word++) {
            target[word] ^= left[word] & right[word];
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SlicedVector vector && Arrays.equals(planes, vector.planes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(planes);
    }

    @Override
    public String toString() {
        return "SlicedVector[" + length() + "]";
    }
}
