package io.sotto.core.arithmetic;

import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Products;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.List;

/** Exact comparison of shared integers. Nothing is opened. */
public final class Comparison {
    /** The most {@code bits} that a comparison takes. */
    public static final int MAX_BITS = Conversion.MAX_DIGITS - 1;

    /** Longer vectors are compared or truncated block after block, which bounds memory. */
    static final int BLOCK_LENGTH = 1 << 17;

    private Comparison() {}

    /** Whether each number, from -2^bits to 2^bits - 1, is below zero, in about log2(bits) rounds. */
    public static BitShares isNegative(Session session, Shares numbers, int bits) {
        if (bits < 1 || bits > MAX_BITS) {
            throw new IllegalArgumentException("bits must be from 1 to " + MAX_BITS + ", not " + bits);
        }
        if (numbers.length() > session.committee().blockLength(BLOCK_LENGTH)) {
            int half = numbers.length() / 2;
            return BitShares.concat(List.of(
                    isNegative(session, numbers.slice(0, half), bits),
                    isNegative(session, numbers.slice(half, numbers.length() - half), bits)));
        }
        Shares lifted = numbers.plus(BigInteger.ONE.shiftLeft(bits));
        if (PairAdder.serves(session)) {
            int sign = Conversion.wrapDigits(session) + bits;
            List<BitVector> digits = Conversion.wrappingSummand(session, lifted).digits(sign + 1);
            PairAdder.Sum sum = PairAdder.add(session, digits.subList(0, sign), digits.get(sign));
            return sum.parity().xor(sum.carry()).not();
        }
        List<Carry> spans = BinaryAdder.digitSpans(session, Conversion.binaryAddends(session, lifted, bits + 1));
        int top = spans.size() - 1;
        BitShares carry = Carry.ofAll(session, spans.subList(0, top)).generates();
        return spans.get(top).propagates().xor(carry).not();
    }

    /** Whether each left number is below its right one. They must be less than 2^bits apart. */
    public static BitShares lessThan(Session session, Shares left, Shares right, int bits) {
        return isNegative(session, left.minus(right), bits);
    }

    /** Entrywise {@code condition ? ifTrue : ifFalse}, in three rounds with three parties. */
    public static Shares select(Session session, BitShares condition, Shares ifTrue, Shares ifFalse) {
        return select(session, Conversion.toNumbers(session, condition), ifTrue, ifFalse);
    }

    /** As above in one round, for a condition that is already the number 0 or 1. */
    public static Shares select(Session session, Shares condition, Shares ifTrue, Shares ifFalse) {
        return ifFalse.plus(session.multiply(condition, ifTrue.minus(ifFalse)));
    }

    /**
     * Each number moved into the range from {@code low} to {@code high}, in the rounds of one comparison and one
     * selection. It must be less than 2^bits from both.
     */
    public static Shares clamp(Session session, Shares numbers, BigInteger low, BigInteger high, int bits) {
        if (low.compareTo(high) > 0) {
            throw new IllegalArgumentException("low cannot be above high: " + low + ", " + high);
        }
        Shares margins = Shares.concat(
                List.of(numbers.plus(low.negate()), numbers.negate().plus(high)));
        Shares outside = Conversion.toNumbers(session, isNegative(session, margins, bits));
        Products overshoots = outside.timesLocally(margins);
        int length = numbers.length();
        return numbers.plus(session.reshare(overshoots
                .slice(length, length)
                .plus(overshoots.slice(0, length).times(BigInteger.ONE.negate()))));
    }
}
