package io.sotto.core.field;

import io.sotto.core.Internal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What Shamir sharing needs of a field, so that it is written once for both. Public scalars are BigIntegers; they are
 * few, and never on a hot path.
 *
 * @param <V> the field's vector type
 */
@Internal
public sealed interface Field<V> permits PrimeField, BinaryField {
    V zeros(int length);

    int length(V vector);

    /** Adds {@code factor * source} to {@code target}, in place. */
    void addMultiple(V target, V source, BigInteger factor);

    V times(V vector, BigInteger factor);

    V minus(V left, V right);

    /** {@code base + factor * source}, as a new vector. */
    V plusMultiple(V base, V source, BigInteger factor);

    /** The values at the points 1 to {@code count} of the line through {@code atZero} and {@code atPoint}. */
    List<V> line(V atZero, V atPoint, int point, int count);

    /** The weight of the value at {@code points[index]} in the interpolated value at {@code at}. */
    BigInteger lagrangeWeight(int[] points, int index, int at);

    int encodedBytes(int length);

    byte[] encode(V vector);

    /** Reads {@link #encodedBytes} bytes. Any bytes give a valid vector, and uniform bytes a uniform one. */
    V decode(int length, ByteBuffer bytes);
}
