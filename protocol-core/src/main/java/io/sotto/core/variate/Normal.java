package io.sotto.core.variate;

import io.sotto.core.arithmetic.BinaryFunctions;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.List;

/**
 * The standard normal law at high precision, as R cos(pi V) with R^2 = -2 ln U (Box and Muller 1958).
 *
 * <p>Except with probability 2^-256, a draw is within half a unit plus 2^-41 + min(2^-22, 2^-44 / R) of an exact one.
 * Nothing is opened.
 */
public final class Normal {
    /** No draw is further from zero than this. */
    static final int MAX_MAGNITUDE = 19;

    /** The format in which the radius is computed. */
    static final FixedPoint WORKING = new FixedPoint(20, 46);

    private static final int PRECISION = 52;
    private static final int TAIL_COINS = 256;

    private Normal() {}

    /** Independent draws. */
    public static Shares draw(Session session, FixedPoint format, int count) {
        return Shares.inBlocks(session.committee(), count, UnitExponential.BLOCK_LENGTH, (from, length) -> {
            List<Shares> polar = session.parallel(List.of(
                    branch -> radii(branch, length),
                    branch -> BinaryFunctions.cosineOfHalfTurns(branch, Uniform.digits(branch, PRECISION, length))));
            Shares exact = session.multiply(polar.get(0), polar.get(1));
            return Truncation.round(session, exact, WORKING.fractionBits() + PRECISION - format.fractionBits());
        });
    }

    private static Shares radii(Session session, int count) {
        // Adding the largest error keeps the square from falling below 0. Keeping one more digit doubles it.
        Shares halves =
                UnitExponential.draw(session, PRECISION, TAIL_COINS, count).plus(BigInteger.valueOf(32));
        return WORKING.sqrt(session, Truncation.round(session, halves, PRECISION - WORKING.fractionBits() - 1));
    }
}
