package io.sotto.core.field;

import io.sotto.core.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable vector of bits, 64 to a word. */
@Internal
public final class BitVector {
    /** Bits past the length are always zero. */
    final long[] words;

    private final int length;

    private BitVector(int length) {
        if (length < 0) {
            throw new IllegalArgumentException("length cannot be negative: " + length);
        }
        this.length = length;
        this.words = new long[(length + 63) >>> 6];
    }

    public static BitVector zeros(int length) {
        return new BitVector(length);
    }

    public static BitVector filled(int length, boolean bit) {
        BitVector vector = new BitVector(length);
        Arrays.fill(vector.words, bit ? -1L : 0L);
        return vector.withTailCleared();
    }

    public static BitVector of(int length, IntPredicate bitAt) {
        BitVector vector = new BitVector(length);
        for (int index = 0; index < length; index++) {
            vector.words[index >>> 6] |= (bitAt.test(index) ? 1L : 0L) << index;
        }
        return vector;
    }

    /** Reads ceil(length / 8) bytes, lowest bit first. */
    public static BitVector decode(int length, ByteBuffer bytes) {
        BitVector vector = new BitVector(length);
        int byteCount = encodedBytes(length);
        int wholeWords = byteCount / 8;
        bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(vector.words, 0, wholeWords);
        bytes.position(bytes.position() + 8 * wholeWords);
        for (int extra = 0; extra < byteCount % 8; extra++) {
            vector.words[wholeWords] |= (bytes.get() & 0xFFL) << (8 * extra);
        }
        return vector.withTailCleared();
    }

    public static int encodedBytes(int length) {
        return (length + 7) >>> 3;
    }

    public static BitVector concat(List<BitVector> parts) {
        BitVector whole =
                new BitVector(parts.stream().mapToInt(BitVector::length).reduce(0, Math::addExact));
        int offset = 0;
        for (BitVector part : parts) {
            part.copyInto(whole.words, offset >>> 6, offset & 63);
            offset += part.length;
        }
        return whole;
    }

    public int length() {
        return length;
    }

    public boolean get(int index) {
        return bit(Objects.checkIndex(index, length)) != 0;
    }

    public BitVector xor(BitVector other) {
        requireSameLength(other);
        BitVector result = new BitVector(length);
        for (int word = 0; word < words.length; word++) {
            result.words[word] = words[word] ^ other.words[word];
        }
        return result;
    }

    public BitVector and(BitVector other) {
        requireSameLength(other);
        BitVector result = new BitVector(length);
        for (int word = 0; word < words.length; word++) {
            result.words[word] = words[word] & other.words[word];
        }
        return result;
    }

    public BitVector slice(int from, int sliceLength) {
        Objects.checkFromIndexSize(from, sliceLength, length);
        BitVector slice = new BitVector(sliceLength);
        int first = from >>> 6;
        int shift = from & 63;
        long[] out = slice.words;
        if (shift == 0) {
            System.arraycopy(words, first, out, 0, out.length);
        } else {
            int straddling = Math.min(out.length, words.length - first - 1);
            for (int word = 0; word < straddling; word++) {
                out[word] = words[first + word] >>> shift | words[first + word + 1] << (64 - shift);
            }
            if (straddling < out.length) {
                out[straddling] = words[first + straddling] >>> shift;
            }
        }
        return slice.withTailCleared();
    }

    long bit(int index) {
        return words[index >>> 6] >>> index & 1;
    }

    void encode(ByteBuffer out) {
        int byteCount = encodedBytes(length);
        int wholeWords = byteCount / 8;
        out.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words, 0, wholeWords);
        out.position(out.position() + 8 * wholeWords);
        for (int extra = 0; extra < byteCount % 8; extra++) {
            out.put((byte) (words[wholeWords] >>> (8 * extra)));
        }
    }

    void requireSameLength(BitVector other) {
        if (other.length != length) {
            throw new IllegalArgumentException("lengths differ: " + length + " and " + other.length);
        }
    }

    /** Writes these bits from bit {@code shift} of word {@code first} on, where {@code whole} has only zeros. */
    private void copyInto(long[] whole, int first, int shift) {
        if (shift == 0 || length == 0) {
            System.arraycopy(words, 0, whole, first, words.length);
            return;
        }
        whole[first] |= words[0] << shift;
        for (int word = 1; word < words.length; word++) {
            whole[first + word] = words[word] << shift | words[word - 1] >>> (64 - shift);
        }
        if (first + words.length < whole.length) {
            whole[first + words.length] = words[words.length - 1] >>> (64 - shift);
        }
    }

    private BitVector withTailCleared() {
        if (length % 64 != 0) {
            words[words.length - 1] &= (1L << length) - 1;
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BitVector vector && length == vector.length && Arrays.equals(words, vector.words);
    }

    @Override
    public int hashCode() {
        return 31 * length + Arrays.hashCode(words);
    }

    /** Shows the length alone, since a vector may hold secrets. */
    @Override
    public String toString() {
        return "BitVector[" + length + "]";
    }
}
