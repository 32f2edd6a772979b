package io.sotto.core.variate;

import static java.math.BigDecimal.ONE;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;

/** The privacy that a {@link RoundedLaplace} loses, from the error of its real draws and none of its own bounds. */
public final class InversionLoss {
    private static final MathContext DIGITS = new MathContext(40);
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final int DRAWS = 128;

    private InversionLoss() {}

    /** The loss when a person moves so many entries, by {@code sensitivity} in all. */
    public static BigDecimal epsilon(RoundedLaplace sampler, BigDecimal sensitivity, int entries) {
        BigDecimal scale = new BigDecimal(sampler.scale());
        BigDecimal width = new BigDecimal(BigInteger.ONE.shiftLeft(sampler.cellDigits())).divide(scale, DIGITS);
        BigDecimal error = largestError(sampler);
        // On one dataset both ends of a cell may move outwards, and on the other inwards.
        BigDecimal perEntry = BigDecimalMath.log(
                mass(error.negate(), width.add(error)).divide(mass(error, width.subtract(error)), DIGITS), DIGITS);
        if (sampler.cellDigits() > 0) {
            // Even the smallest move may cross into the next cell.
            perEntry = perEntry.add(width);
        }
        return sensitivity.divide(scale, DIGITS).add(perEntry.multiply(BigDecimal.valueOf(entries)));
    }

    /** The chance that no coin of the exponent is a head, so that the draw is not the inverse of its uniform number. */
    public static double cutTail(RoundedLaplace sampler) {
        return Math.scalb(1.0, -sampler.tailCoins());
    }

    /** How far a draw lies from -ln U, for any U that begins with its coins. Two runs of one seed have the same coins. */
    public static BigDecimal largestError(RoundedLaplace sampler) {
        int precision = RoundedLaplace.PRECISION;
        int digits = precision + sampler.tailCoins();
        PrimeVector draws = Simulation.run(3, 1, session -> session.release(sampler.exponentials(session, DRAWS)));
        BitVector coins = Simulation.run(3, 1, session -> session.openMasked(session.coins(digits * DRAWS)));
        BigDecimal unit = HALF.pow(precision);
        BigDecimal largest = BigDecimal.ZERO;
        for (int lane = 0; lane < DRAWS; lane++) {
            int tails = 0;
            while (!coins.get((digits - 1 - tails) * DRAWS + lane)) {
                tails++;
            }
            long mantissa = 1;
            for (int digit = precision - 1; digit >= 0; digit--) {
                mantissa = 2 * mantissa + (coins.get(digit * DRAWS + lane) ? 1 : 0);
            }
            BigDecimal drawn = new BigDecimal(draws.signed(lane)).multiply(unit);
            BigDecimal inverse = BigDecimalMath.exp(drawn, DIGITS).multiply(unit.multiply(HALF.pow(tails + 1)));
            for (long end : List.of(mantissa, mantissa + 1)) {
                // U e^draw is e^error, and so 1 + error to within the error's square.
                largest = largest.max(inverse.multiply(BigDecimal.valueOf(end), DIGITS)
                        .subtract(ONE)
                        .abs());
            }
        }
        return largest;
    }

    private static BigDecimal mass(BigDecimal from, BigDecimal to) {
        return BigDecimalMath.exp(from.negate(), DIGITS).subtract(BigDecimalMath.exp(to.negate(), DIGITS));
    }
}
