package io.sotto.core.field;

import io.sotto.core.Internal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The integers mod 2^127-1. An element is encoded as 16 little-endian bytes. */
@Internal
public enum PrimeField implements Field<PrimeVector> {
    INSTANCE;

    public static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(127).subtract(BigInteger.ONE);

    @Override
    public PrimeVector zeros(int length) {
        return PrimeVector.zeros(length);
    }

    @Override
    public int length(PrimeVector vector) {
        return vector.length();
    }

    @Override
    public void addMultiple(PrimeVector target, PrimeVector source, BigInteger factor) {
        target.requireSameLength(source);
        new Multiplier(factor).multiplyAndAdd(target.words, source.words, 0, target.words);
    }

    @Override
    public PrimeVector times(PrimeVector vector, BigInteger factor) {
        return vector.times(factor);
    }

    @Override
    public PrimeVector minus(PrimeVector left, PrimeVector right) {
        return left.minus(right);
    }

    @Override
    public PrimeVector plusMultiple(PrimeVector base, PrimeVector source, BigInteger factor) {
        base.requireSameLength(source);
        PrimeVector sum = zeros(base.length());
        new Multiplier(factor).multiplyAndAdd(base.words, source.words, 0, sum.words);
        return sum;
    }

    /** It adds the slope step by step, which takes one product in all. */
    @Override
    public List<PrimeVector> line(PrimeVector atZero, PrimeVector atPoint, int point, int count) {
        PrimeVector slope = atPoint.minus(atZero);
        if (point > 1) {
            new Multiplier(BigInteger.valueOf(point).modInverse(MODULUS)).multiply(slope.words, slope.words);
        }
        List<PrimeVector> values = new ArrayList<>();
        PrimeVector last = atZero;
        for (int at = 1; at <= count; at++) {
            last = at == point ? atPoint : last.plus(slope);
            values.add(last);
        }
        return values;
    }

    @Override
    public BigInteger lagrangeWeight(int[] points, int index, int at) {
        BigInteger numerator = BigInteger.ONE;
        BigInteger denominator = BigInteger.ONE;
        for (int other = 0; other < points.length; other++) {
            if (other != index) {
                numerator = numerator.multiply(BigInteger.valueOf((long) at - points[other]));
                denominator = denominator.multiply(BigInteger.valueOf((long) points[index] - points[other]));
            }
        }
        return numerator.multiply(denominator.modInverse(MODULUS)).mod(MODULUS);
    }

    @Override
    public int encodedBytes(int length) {
        return Math.multiplyExact(length, 16);
    }

    @Override
    public byte[] encode(PrimeVector vector) {
        byte[] bytes = new byte[encodedBytes(vector.length())];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(vector.words);
        return bytes;
    }

    @Override
    public PrimeVector decode(int length, ByteBuffer bytes) {
        PrimeVector vector = PrimeVector.zeros(length);
        long[] words = vector.words;
        bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
        bytes.position(bytes.position() + encodedBytes(length));
        for (int at = 0; at < words.length; at += 2) {
            words[at + 1] &= Mersenne127.HIGH_MASK;
            // 127 ones become 0, a bias of 2^-127. No encoded element takes this branch.
            if ((words[at] & (words[at + 1] | Long.MIN_VALUE)) == -1) {
                words[at] = 0;
                words[at + 1] = 0;
            }
        }
        return vector;
    }
}
