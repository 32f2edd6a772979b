package io.sotto.core.field;

/** Branch-free arithmetic mod 2^127-1 on elements stored as a low and a high long, always fully reduced. */
final class Mersenne127 {
    static final long HIGH_MASK = Long.MAX_VALUE;

    private Mersenne127() {}

    /** Stores a + b at {@code at}. One of them may be the modulus itself. */
    static void add(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        // The sum has reached the modulus exactly when one more sets bit 127. If it has not, that one is taken back.
        long low = aLow + bLow + 1;
        long high = aHigh + bHigh + carry(aLow, bLow, low);
        long reducedLow = low - (~high >>> 63);
        out[at] = reducedLow;
        out[at + 1] = (high - ((~low & reducedLow) >>> 63)) & HIGH_MASK;
    }

    static void subtract(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        add(aLow, aHigh, ~bLow, ~bHigh & HIGH_MASK, out, at);
    }

    static void multiply(long aLow, long aHigh, long bLow, long bHigh, long[] out, int at) {
        long lowLowHigh = upperWord(aLow, bLow) + ((bLow >> 63) & aLow);
        long lowHigh = aLow * bHigh;
        long highLow = aHigh * bLow;
        long partial = lowLowHigh + lowHigh;
        long word1 = partial + highLow;
        // High words are below 2^63, so this sum cannot overflow.
        long middle = upperWord(aLow, bHigh)
                + upperWord(bLow, aHigh)
                + carry(lowLowHigh, lowHigh, partial)
                + carry(partial, highLow, word1);
        long highHigh = aHigh * bHigh;
        long word2 = middle + highHigh;
        long word3 = Math.multiplyHigh(aHigh, bHigh) + carry(middle, highHigh, word2);
        // 2^127 is 1 in this field: fold the upper 127 bits onto the lower.
        add(aLow * bLow, word1 & HIGH_MASK, word1 >>> 63 | word2 << 1, word2 >>> 63 | word3 << 1, out, at);
    }

    /** As {@link #multiply}, at half the price, for a factor from 0 to 2^63 - 1. Here a may be the modulus itself. */
    static void multiplyByWord(long aLow, long aHigh, long factor, long[] out, int at) {
        long lowUpper = upperWord(aLow, factor);
        long highLower = aHigh * factor;
        long word1 = lowUpper + highLower;
        long word2 = Math.multiplyHigh(aHigh, factor) + carry(lowUpper, highLower, word1);
        add(aLow * factor, word1 & HIGH_MASK, word1 >>> 63 | word2 << 1, 0, out, at);
    }

    /** Of the product of an unsigned and a signed word. */
    private static long upperWord(long unsigned, long signed) {
        return Math.multiplyHigh(unsigned, signed) + ((unsigned >> 63) & signed);
    }

    /** It also holds if the sum took a carry in. */
    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }
}
