package io.sotto.core.variate;

import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.Collections;

/**
 * The sum of k fair coins, centred and scaled to variance 1 (Wu, He, Wu and Xia). It takes only k + 1 values, which miss
 * the grid of any data, so it must never be added to a release. {@link Normal} is for uses that need a continuous law.
 *
 * @param coins k, from 1 to {@value #MAX_COINS}
 */
public record CoinSumGaussian(int coins, FixedPoint format) {
    /** Its largest draw, the square root of k, fits every format. */
    static final int MAX_COINS = 1 << 15;

    /** Digits of 1 / sqrt(k) beyond the format's, so that k times its error is negligible. */
    private static final int GUARD_DIGITS = 24;

    public CoinSumGaussian {
        if (coins < 1 || coins > MAX_COINS) {
            throw new IllegalArgumentException("coins must be from 1 to " + MAX_COINS + ", not " + coins);
        }
    }

    /** A bound on the gap between its distribution function and the normal one, before rounding: 1 / sqrt(2 pi k). */
    public double distanceFromNormal() {
        return 1 / StrictMath.sqrt(2 * Math.PI * coins);
    }

    /** Independent draws, each within one unit of (2 heads - k) / sqrt(k). */
    public Shares draw(Session session, int count) {
        Shares heads = Shares.inBlocks(
                session.committee(),
                count,
                Uniform.COINS_PER_BLOCK / coins,
                (from, length) -> Conversion.weightedSum(
                        session, Uniform.digits(session, coins, length), Collections.nCopies(coins, BigInteger.ONE)));
        BigInteger scale = BigInteger.ONE
                .shiftLeft(2 * (format.fractionBits() + GUARD_DIGITS))
                .divide(BigInteger.valueOf(coins))
                .sqrt();
        return Truncation.round(
                session, heads.shiftLeft(1).plus(BigInteger.valueOf(-coins)).times(scale), GUARD_DIGITS);
    }
}
