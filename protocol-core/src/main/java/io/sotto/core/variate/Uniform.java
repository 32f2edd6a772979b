package io.sotto.core.variate;

import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.List;

/** Exactly uniform numbers, whose binary digits are fair coins. Two rounds with three parties; nothing is opened. */
public final class Uniform {
    static final int COINS_PER_BLOCK = 1 << 19;

    private Uniform() {}

    /** Integers from 0 to 2^digits - 1. */
    public static Shares integers(Session session, int digits, int count) {
        if (digits < 1 || digits > Conversion.MAX_DIGITS) {
            throw new IllegalArgumentException("digits must be from 1 to " + Conversion.MAX_DIGITS + ", not " + digits);
        }
        return Shares.inBlocks(
                session.committee(),
                count,
                COINS_PER_BLOCK / digits,
                (from, length) -> Conversion.fromDigits(session, digits(session, digits, length)));
    }

    /** Odd numbers of units between 0 and 1: the law is symmetric, and neither end is ever drawn. */
    public static Shares fractions(Session session, FixedPoint format, int count) {
        return integers(session, format.fractionBits() - 1, count).shiftLeft(1).plus(BigInteger.ONE);
    }

    static List<BitShares> digits(Session session, int digits, int count) {
        return session.coins(Math.multiplyExact(digits, count)).split(digits);
    }
}
