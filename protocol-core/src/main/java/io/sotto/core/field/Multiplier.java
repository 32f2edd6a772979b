package io.sotto.core.field;

import java.math.BigInteger;

/** A factor for vectors mod 2^127-1. Most public ones are small, or minus a small number, and take a shorter loop. */
final class Multiplier {
    private final long low;
    private final long high;

    /** All ones if the factor is minus {@link #low} and {@link #high}. Flipping an element's 127 bits negates it. */
    private final long flip;

    Multiplier(BigInteger factor) {
        BigInteger residue = factor.mod(PrimeField.MODULUS);
        BigInteger negated = PrimeField.MODULUS.subtract(residue);
        boolean negative = negated.bitLength() < Long.SIZE;
        BigInteger magnitude = negative ? negated : residue;
        this.low = magnitude.longValue();
        this.high = magnitude.shiftRight(64).longValue();
        this.flip = negative ? -1 : 0;
    }

    /** For {@link #addInFull}, the one method whose time does not depend on the factor. */
    Multiplier(long low, long high) {
        this.low = low;
        this.high = high;
        this.flip = 0;
    }

    /** Sets {@code out}, which may be {@code source}, to factor × source. */
    void multiply(long[] source, long[] out) {
        if (high == 0 && low == 1 && flip == 0) {
            System.arraycopy(source, 0, out, 0, out.length);
        } else if (isWord()) {
            multiplyByWord(source, out);
        } else {
            multiplyInFull(source, out);
        }
    }

    /** Sets {@code out}, which may be {@code base}, to base + factor × the words of source from {@code from} on. */
    void multiplyAndAdd(long[] base, long[] source, int from, long[] out) {
        if (high == 0 && low == 1) {
            addOnce(base, source, from, out);
        } else if (isWord()) {
            addByWord(base, source, from, out);
        } else {
            addInFull(base, source, from, out);
        }
    }

    private boolean isWord() {
        return high == 0 && low >= 0;
    }

    // Each loop is a method of its own, so that the JIT compiles it once, whichever factors come first.

    private void multiplyByWord(long[] source, long[] out) {
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.multiplyByWord(source[at] ^ flip, source[at + 1] ^ (flip >>> 1), low, out, at);
        }
    }

    private void multiplyInFull(long[] source, long[] out) {
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.multiply(source[at], source[at + 1], low, high, out, at);
        }
    }

    private void addOnce(long[] base, long[] source, int from, long[] out) {
        for (int at = 0; at < out.length; at += 2) {
            Mersenne127.add(
                    base[at], base[at + 1], source[from + at] ^ flip, source[from + at + 1] ^ (flip >>> 1), out, at);
        }
    }

    private void addByWord(long[] base, long[] source, int from, long[] out) {
        for (int at = 0; at < out.length; at += 2) {
            long baseLow = base[at];
            long baseHigh = base[at + 1];
            Mersenne127.multiplyByWord(source[from + at] ^ flip, source[from + at + 1] ^ (flip >>> 1), low, out, at);
            Mersenne127.add(baseLow, baseHigh, out[at], out[at + 1], out, at);
        }
    }

    void addInFull(long[] base, long[] source, int from, long[] out) {
        for (int at = 0; at < out.length; at += 2) {
            long baseLow = base[at];
            long baseHigh = base[at + 1];
            Mersenne127.multiply(source[from + at], source[from + at + 1], low, high, out, at);
            Mersenne127.add(baseLow, baseHigh, out[at], out[at + 1], out, at);
        }
    }
}
