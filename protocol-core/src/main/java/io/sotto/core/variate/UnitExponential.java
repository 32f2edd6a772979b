package io.sotto.core.variate;

import io.sotto.core.arithmetic.BinaryFunctions;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.util.List;

/**
 * The exponential law of mean 1, by inversion: -ln U. The uniform U is in floating form, with its exponent from the
 * first head in a run of coins, so the far tail is as precise as the middle.
 */
final class UnitExponential {
    /** At the highest precision, a draw is within 2^-ERROR_BITS of an exact one. */
    static final int ERROR_BITS = BinaryFunctions.MAX_PRECISION - 5;

    /** Draws take about 10 KB of memory each. */
    static final int BLOCK_LENGTH = 1 << 13;

    private UnitExponential() {}

    /** Draws of at most tailCoins ln 2, with {@code precision} digits after the point, each within 32 units of an exact one unless all those coins are tails. So a draw can be just below 0. */
    static Shares draw(Session session, int precision, int tailCoins, int count) {
        List<BitShares> coins = Uniform.digits(session, precision + tailCoins, count);
        return BinaryFunctions.log(
                        session, coins.subList(precision, coins.size()), tailCoins, coins.subList(0, precision))
                .negate();
    }
}
