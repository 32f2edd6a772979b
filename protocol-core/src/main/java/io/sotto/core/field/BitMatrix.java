package io.sotto.core.field;

import java.util.List;
import java.util.stream.IntStream;

/** Turns numbers into rows of binary digits, 64 numbers and 64 digits at a time. */
final class BitMatrix {
    private BitMatrix() {}

    /** The lowest {@code width} digits of numbers that take two words each. */
    static List<BitVector> columns(long[] numbers, int width) {
        int count = numbers.length / 2;
        List<BitVector> digits = IntStream.range(0, width)
                .mapToObj(digit -> BitVector.zeros(count))
                .toList();
        long[] square = new long[64];
        for (int half = 0; 64 * half < width; half++) {
            for (int first = 0; first < count; first += 64) {
                for (int row = 0; row < 64; row++) {
                    square[row] = first + row < count ? numbers[2 * (first + row) + half] : 0;
                }
                transpose(square);
                for (int digit = 64 * half; digit < Math.min(width, 64 * half + 64); digit++) {
                    digits.get(digit).words[first >>> 6] = square[digit & 63];
                }
            }
        }
        return digits;
    }

    /** Swaps ever smaller blocks across the diagonal. */
    private static void transpose(long[] square) {
        long mask = 0xFFFFFFFFL;
        for (int block = 32; block > 0; block >>= 1, mask ^= mask << block) {
            for (int row = 0; row < 64; row = (row + block + 1) & ~block) {
                long swapped = ((square[row] >>> block) ^ square[row + block]) & mask;
                square[row] ^= swapped << block;
                square[row + block] ^= swapped;
            }
        }
    }
}
