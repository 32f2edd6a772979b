package io.sotto.core.field;

import io.sotto.core.Internal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** GF(2^k), whose elements are polynomials over GF(2) written as k-bit integers. Encoded plane by plane. */
@Internal
public enum BinaryField implements Field<SlicedVector> {
    GF4(2, 0b111),
    GF8(3, 0b1011),
    GF16(4, 0b10011);

    final int degree;
    private final int modulus;

    BinaryField(int degree, int modulus) {
        this.degree = degree;
        this.modulus = modulus;
    }

    /** The smallest field with a distinct non-zero point for each party. */
    public static BinaryField forParties(int parties) {
        for (BinaryField field : values()) {
            if (1 << field.degree > parties) {
                return field;
            }
        }
        throw new IllegalArgumentException("at most 15 parties have a field, not " + parties);
    }

    /** The bits as the field's elements 0 and 1. */
    public SlicedVector embed(BitVector bits) {
        SlicedVector vector = zeros(bits.length());
        vector.addToPlanes(1, bits);
        return vector;
    }

    @Override
    public SlicedVector zeros(int length) {
        return new SlicedVector(this, plane -> BitVector.zeros(length));
    }

    @Override
    public int length(SlicedVector vector) {
        return vector.length();
    }

    @Override
    public void addMultiple(SlicedVector target, SlicedVector source, BigInteger factor) {
        for (int plane = 0; plane < degree; plane++) {
            target.addToPlanes(multiply(factor.intValueExact(), 1 << plane), source.planes[plane]);
        }
    }

    /** Adds {@code factor} to the elements of {@code target} whose bit is set, in place. */
    public void addMultiple(SlicedVector target, BitVector bits, BigInteger factor) {
        target.addToPlanes(factor.intValueExact(), bits);
    }

    @Override
    public SlicedVector times(SlicedVector vector, BigInteger factor) {
        SlicedVector product = zeros(vector.length());
        addMultiple(product, vector, factor);
        return product;
    }

    @Override
    public SlicedVector minus(SlicedVector left, SlicedVector right) {
        return left.plus(right);
    }

    @Override
    public SlicedVector plusMultiple(SlicedVector base, SlicedVector source, BigInteger factor) {
        SlicedVector sum = base.slice(0, base.length());
        addMultiple(sum, source, factor);
        return sum;
    }

    @Override
    public List<SlicedVector> line(SlicedVector atZero, SlicedVector atPoint, int point, int count) {
        SlicedVector rise = atPoint.plus(atZero);
        return IntStream.rangeClosed(1, count)
                .mapToObj(at -> at == point
                        ? atPoint
                        : plusMultiple(atZero, rise, BigInteger.valueOf(multiply(at, inverse(point)))))
                .toList();
    }

    @Override
    public BigInteger lagrangeWeight(int[] points, int index, int at) {
        int weight = 1;
        for (int other = 0; other < points.length; other++) {
            if (other != index) {
                weight = multiply(weight, multiply(at ^ points[other], inverse(points[index] ^ points[other])));
            }
        }
        return BigInteger.valueOf(weight);
    }

    @Override
    public int encodedBytes(int length) {
        return degree * BitVector.encodedBytes(length);
    }

    @Override
    public byte[] encode(SlicedVector vector) {
        byte[] bytes = new byte[encodedBytes(vector.length())];
        ByteBuffer out = ByteBuffer.wrap(bytes);
        for (BitVector plane : vector.planes) {
            plane.encode(out);
        }
        return bytes;
    }

    @Override
    public SlicedVector decode(int length, ByteBuffer bytes) {
        return new SlicedVector(this, plane -> BitVector.decode(length, bytes));
    }

    /** For public scalars only: it branches on its operands. */
    int multiply(int left, int right) {
        int product = 0;
        for (int bit = degree - 1; bit >= 0; bit--) {
            product <<= 1;
            if (product >> degree != 0) {
                product ^= modulus;
            }
            if ((right >> bit & 1) != 0) {
                product ^= left;
            }
        }
        return product;
    }

    private int inverse(int element) {
        for (int candidate = 1; candidate < 1 << degree; candidate++) {
            if (multiply(element, candidate) == 1) {
                return candidate;
            }
        }
        throw new IllegalArgumentException("interpolation points must be distinct");
    }
}
