package io.sotto.core.learning;

import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A broken line s(m) within 0.008 of 1 / (1 + e^m), computed exactly: 1/2 less a weighted sum of m clamped to each of
 * four ranges. It falls from 1 to 0, so it is minus the slope of a convex loss. Nothing is opened.
 */
final class BrokenLineSigmoid {
    /** The result has this many more binary places than the argument. */
    static final int SLOPE_BITS = 8;

    static final double STEEPEST_SLOPE = 60.0 / 256;

    /** At least the loss at 0, which is the area under s from 0 up: 358 / 512. */
    static final double LOSS_AT_ZERO = 0.7;

    private static final int[] KNOTS = {1, 2, 3, 5};
    private static final int[] WEIGHTS = {21, 22, 11, 6};

    private BrokenLineSigmoid() {}

    /** For margins with {@code point} binary places, below 2^integerBits in magnitude; integerBits is at least 3. */
    static Shares of(Session session, Shares margins, int integerBits, int point) {
        int top = integerBits + point;
        List<BitShares> digits = Conversion.toDigits(session, margins.plus(BigInteger.ONE.shiftLeft(top)), top + 1);
        BitShares negative = digits.get(top).not();
        // These spell a whole k with k <= |m| <= k + 1. At a knot itself, both sides give the same value.
        List<BitShares> magnitude =
                digits.subList(point, top).stream().map(negative::xor).toList();
        List<Shares> flags = Conversion.toNumbers(
                        session, BitShares.concat(List.of(belowKnots(session, magnitude), negative)))
                .split(KNOTS.length + 1);

        Shares slope = Shares.filled(margins.length(), BigInteger.ZERO);
        Shares offset = Shares.filled(margins.length(), BigInteger.ONE.shiftLeft(SLOPE_BITS - 1));
        for (int knot = 0; knot < KNOTS.length; knot++) {
            slope = slope.plus(flags.get(knot).times(BigInteger.valueOf(-WEIGHTS[knot])));
            offset = offset.minus(flags.get(knot).times(BigInteger.valueOf((long) WEIGHTS[knot] * KNOTS[knot])));
        }
        Shares minusSign = flags.get(KNOTS.length)
                .shiftLeft(point + 1)
                .plus(BigInteger.ONE.shiftLeft(point).negate());
        return session.reshare(slope.timesLocally(margins).plus(offset.timesLocally(minusSign)))
                .plus(BigInteger.ONE.shiftLeft(point + SLOPE_BITS - 1));
    }

    /** For each knot in turn, whether each number is below it. A round for each digit but the lowest. */
    private static BitShares belowKnots(Session session, List<BitShares> digits) {
        int lanes = digits.get(0).length();
        BitShares below = session.constant(BitVector.zeros(lanes * KNOTS.length));
        for (int place = 0; place < digits.size(); place++) {
            List<BitShares> clear = new ArrayList<>();
            List<BitVector> ofKnots = new ArrayList<>();
            for (int knot : KNOTS) {
                clear.add(digits.get(place).not());
                ofKnots.add(BitVector.filled(lanes, (knot >> place & 1) == 1));
            }
            // Where the knot has a 1, "clear or below" is "clear and below" with every bit flipped.
            BitVector flip = BitVector.concat(ofKnots);
            BitShares isClear = BitShares.concat(clear);
            below = place == 0
                    ? isClear.and(flip)
                    : session.and(isClear.xor(flip), below.xor(flip)).xor(flip);
        }
        return below;
    }
}
