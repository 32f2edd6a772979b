package io.sotto.core.arithmetic;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Exact division by a power of two, so that a result depends on no party's randomness. Nothing is opened.
 *
 * <p>The first t + 1 parties shift their own summands. What that leaves out is the carry from the dropped digits and
 * the wraps around the modulus, and both are read from a binary sum of the dropped digits alone. So the cost does not
 * depend on the size of the numbers: about 2 + log2(digits) rounds with three parties.
 */
public final class Truncation {
    /** Numbers may be up to 2^MAX_BITS in magnitude, and lose as many digits. */
    public static final int MAX_BITS = Conversion.MAX_DIGITS - 2;

    private Truncation() {}

    /** The integer nearest to each number / 2^digits; a half goes up. */
    public static Shares round(Session session, Shares numbers, int digits) {
        return floor(session, numbers.plus(BigInteger.ONE.shiftLeft(digits - 1)), digits);
    }

    /** Each number / 2^digits, rounded down. */
    public static Shares floor(Session session, Shares numbers, int digits) {
        if (digits < 1 || digits > MAX_BITS) {
            throw new IllegalArgumentException("digits must be from 1 to " + MAX_BITS + ", not " + digits);
        }
        return Shares.inBlocks(
                session.committee(),
                numbers.length(),
                Comparison.BLOCK_LENGTH,
                (from, length) -> floorOfBlock(session, numbers.slice(from, length), digits));
    }

    private static Shares floorOfBlock(Session session, Shares numbers, int digits) {
        BigInteger lift = BigInteger.ONE.shiftLeft(MAX_BITS + 1);
        PrimeVector summand = Conversion.wrappingSummand(session, numbers.plus(lift));
        int dropped = Conversion.wrapDigits(session) + digits;
        List<Shares> parts = session.parallel(List.of(
                branch -> branch.input(branch.committee().threshold() + 1, summand.shiftRight(dropped)).stream()
                        .reduce(Shares::plus)
                        .orElseThrow(),
                branch -> correction(branch, summand, dropped)));
        return parts.get(0).plus(parts.get(1)).plus(lift.shiftRight(digits).negate());
    }

    /** The carry out of the dropped digits, less q 2^(127 - dropped). The lowest digits of their sum spell t - q. */
    private static Shares correction(Session session, PrimeVector summand, int dropped) {
        BigInteger wrap = BigInteger.ONE.shiftLeft(127 - dropped);
        List<BigInteger> weights = new ArrayList<>();
        for (BigInteger unit : List.of(BigInteger.ONE, wrap)) {
            for (int digit = 0; digit < Conversion.wrapDigits(session); digit++) {
                weights.add(unit.shiftLeft(digit));
            }
        }
        return Conversion.weightedSum(session, carryAndLowest(session, summand, dropped), weights)
                .plus(wrap.multiply(BigInteger.valueOf(-session.committee().threshold())));
    }

    /** The digits of the carry out of the dropped digits, and then as many of the lowest digits of their sum. */
    private static List<BitShares> carryAndLowest(Session session, PrimeVector summand, int dropped) {
        if (PairAdder.serves(session)) {
            List<BitVector> digits = summand.digits(dropped);
            PairAdder.Sum sum = PairAdder.add(session, digits, digits.get(0));
            return List.of(sum.carry(), sum.parity());
        }
        int wrapDigits = Conversion.wrapDigits(session);
        BitShares zero = session.constant(BitVector.zeros(summand.length()));
        List<List<BitShares>> addends = new ArrayList<>();
        for (List<BitShares> addend : Conversion.inputDigits(session, summand, dropped)) {
            List<BitShares> widened = new ArrayList<>(addend);
            widened.addAll(Collections.nCopies(wrapDigits, zero));
            addends.add(widened);
        }
        List<Carry> spans = BinaryAdder.digitSpans(session, addends);
        List<Carry> upper = new ArrayList<>(List.of(Carry.ofAll(session, spans.subList(0, dropped))));
        upper.addAll(spans.subList(dropped, spans.size()));
        List<BitShares> rows =
                new ArrayList<>(BinaryAdder.digitsOf(session, upper).subList(1, upper.size()));
        rows.addAll(BinaryAdder.digitsOf(session, spans.subList(0, wrapDigits)));
        return rows;
    }
}
