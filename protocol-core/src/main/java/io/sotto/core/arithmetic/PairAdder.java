package io.sotto.core.arithmetic;

import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The carry out of the sum of two numbers that the first two parties hold in the clear. Nothing is opened.
 *
 * <p>Each inputs every block of k digits in unary. What a block does with a carry is then one inner product, which
 * saves log2(k) rounds of the carry tree, for no more traffic in all up to k = 4, though those two send more of it.
 */
final class PairAdder {
    /**
     * The result.
     *
     * @param parity the XOR of one further bit from each of the two
     */
    record Sum(BitShares carry, BitShares parity) {}

    private static final int MAX_BLOCK_DIGITS = 4;

    /** Up to this length a round costs more than the traffic of one more digit in a block. */
    private static final int SHORT_VECTOR = 1 << 11;

    private PairAdder() {}

    /** Whether a shared number has just two summands. */
    static boolean serves(Session session) {
        return session.committee().threshold() == 1;
    }

    /** For this party's digits, lowest first, in 2 + ceil(log2(blocks)) rounds. */
    static Sum add(Session session, List<BitVector> ownDigits, BitVector ownBit) {
        int lanes = ownBit.length();
        int blockDigits = blockDigits(ownDigits.size(), lanes);
        int blocks = (ownDigits.size() + blockDigits - 1) / blockDigits;
        List<BitVector> own = unary(ownDigits, blocks, blockDigits);
        own.add(ownBit);
        List<BitShares> dealt = session.input(2, BitVector.concat(own));

        int values = 1 << blockDigits;
        int rowLength = blocks * lanes;
        List<BitShares> firstReaches = thresholds(session, dealt.get(0), values, rowLength);
        List<BitShares> secondReaches = thresholds(session, dealt.get(1), values, rowLength);
        List<BitShares> firstIs = IntStream.range(0, values)
                .mapToObj(value -> firstReaches.get(value).xor(firstReaches.get(value + 1)))
                .toList();
        // Beside a first block of v, the second overflows from 2^k - v up, and with a carry from one less.
        Collections.reverse(secondReaches);
        List<BitShares> overflows = session.innerProducts(
                firstIs, List.of(secondReaches.subList(0, values), secondReaches.subList(1, values + 1)));

        List<BitShares> generates = overflows.get(0).split(blocks);
        List<BitShares> propagates = overflows.get(0).xor(overflows.get(1)).split(blocks);
        List<Carry> spans = IntStream.range(0, blocks)
                .mapToObj(block -> new Carry(generates.get(block), propagates.get(block)))
                .toList();
        int bitAt = (values - 1) * rowLength;
        return new Sum(
                Carry.ofAll(session, spans).generates(),
                dealt.get(0).slice(bitAt, lanes).xor(dealt.get(1).slice(bitAt, lanes)));
    }

    /** The narrowest blocks that give the lowest tree. */
    private static int blockDigits(int digits, int lanes) {
        int widest = MAX_BLOCK_DIGITS + (lanes <= SHORT_VECTOR ? 1 : 0);
        int blocks = 1;
        while (blocks * widest < digits) {
            blocks *= 2;
        }
        return (digits + blocks - 1) / blocks;
    }

    /** For each value from 1 to 2^k - 1, a row that says, block after block, where the block reaches it. */
    private static List<BitVector> unary(List<BitVector> digits, int blocks, int blockDigits) {
        int lanes = digits.get(0).length();
        // Zeros below the lowest digit change no carry.
        List<BitVector> padded =
                new ArrayList<>(Collections.nCopies(blocks * blockDigits - digits.size(), BitVector.zeros(lanes)));
        padded.addAll(digits);
        List<BitVector> rows = new ArrayList<>();
        for (int place = 0; place < blockDigits; place++) {
            int first = place;
            BitVector digit = BitVector.concat(IntStream.range(0, blocks)
                    .mapToObj(block -> padded.get(first + block * blockDigits))
                    .toList());
            List<BitVector> both = rows.stream().map(digit::and).toList();
            for (int row = 0; row < both.size(); row++) {
                rows.set(row, rows.get(row).xor(digit).xor(both.get(row)));
            }
            rows.add(digit);
            rows.addAll(both);
        }
        return rows;
    }

    /** The rows of {@link #unary}, between one for 0, which every block reaches, and one for 2^k, which none does. */
    private static List<BitShares> thresholds(Session session, BitShares dealt, int values, int rowLength) {
        List<BitShares> rows = new ArrayList<>(List.of(session.constant(BitVector.filled(rowLength, true))));
        for (int value = 1; value < values; value++) {
            rows.add(dealt.slice((value - 1) * rowLength, rowLength));
        }
        rows.add(session.constant(BitVector.zeros(rowLength)));
        return rows;
    }
}
