package io.sotto.core.field;

/** Branch-free arithmetic mod 2^127-1 on elements stored as a low and a high long, always fully reduced. */
final class Mersenne127 {
    static final long HIGH_MASK = Long.MAX_VALUE;

    private Mersenne127() {}

    /** Stores a + b at {@code at}. One of them may be the modulus itself. */
    static void add(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        long low = aLow + bLow;
        long high = aHigh + bHigh + carry(aLow, bLow, low);
        // The sum has reached the modulus exactly when adding one more sets bit 127.
        long wraps = (high + carry(low, 1, low + 1)) >>> 63;
        long reducedLow = low + wraps;
        out[at] = reducedLow;
        out[at + 1] = (high + carry(low, wraps, reducedLow)) & HIGH_MASK;
    }

    static void subtract(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        add(aLow, aHigh, ~bLow, ~bHigh & HIGH_MASK, out, at);
    }

    static void multiply(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        long lowLowHigh = unsignedMultiplyHigh(aLow, bLow);
        long lowHigh = aLow * bHigh;
        long highLow = aHigh * bLow;
        long partial = lowLowHigh + lowHigh;
        long word1 = partial + highLow;
        // High words are below 2^63, so this sum cannot overflow.
        long middle = unsignedMultiplyHigh(aLow, bHigh)
                + unsignedMultiplyHigh(aHigh, bLow)
                + carry(lowLowHigh, lowHigh, partial)
                + carry(partial, highLow, word1);
        long highHigh = aHigh * bHigh;
        long word2 = middle + highHigh;
        long word3 = Math.multiplyHigh(aHigh, bHigh) + carry(middle, highHigh, word2);
        // 2^127 is 1 in this field: fold the upper 127 bits onto the lower.
        add(aLow * bLow, word1 & HIGH_MASK, word1 >>> 63 | word2 << 1, word2 >>> 63 | word3 << 1, out, at);
    }

    private static long unsignedMultiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }

    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }
}
