package io.sotto.core.variate;

import io.sotto.core.arithmetic.BinaryFunctions;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * The continuous Laplace law by inversion, rounded to an integer inside the computation. Nothing is opened.
 *
 * <p>The arithmetic error grows with the scale. So beyond a scale of 2^24, inversion only picks a cell of several
 * integers, over which the density is all but flat, and fair coins pick the integer within it.
 */
public final class RoundedLaplace {
    /** The largest scale: with it, noise and totals still fit the field. */
    private static final BigDecimal MAX_SCALE = new BigDecimal("1e30");

    /** The scale is rounded up to a multiple of 2^-SCALE_DIGITS cells. */
    private static final int SCALE_DIGITS = 30;

    /** The scale is at most 2^CELL_BITS cells, and above half of that if a cell has several integers. */
    private static final int CELL_BITS = 24;

    static final int PRECISION = BinaryFunctions.MAX_PRECISION;

    private final int cellDigits;
    private final BigInteger scaleInCells;
    private final int tailCoins;

    /**
     * A sampler whose draws are each within total variation distance 2^-distanceBits of a law that gives every integer
     * its due probability, up to a factor exp({@link #roundingError}).
     */
    public RoundedLaplace(BigDecimal scale, int distanceBits) {
        this(scale, distanceBits, CELL_BITS);
    }

    /** Tests pass few {@code cellBits}, so that a cell of several integers is likely enough to be looked into. */
    RoundedLaplace(BigDecimal scale, int distanceBits, int cellBits) {
        if (scale.compareTo(new BigDecimal("1e-9")) < 0 || scale.compareTo(MAX_SCALE) > 0) {
            throw new IllegalArgumentException("the scale must be from 1e-9 to " + MAX_SCALE + ", not " + scale);
        }
        if (distanceBits < 2 || distanceBits > BinaryFunctions.MAX_EXPONENT_DIGITS) {
            throw new IllegalArgumentException(
                    "distanceBits must be from 2 to " + BinaryFunctions.MAX_EXPONENT_DIGITS + ", not " + distanceBits);
        }
        BigInteger below = scale.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(SCALE_DIGITS)))
                .setScale(0, RoundingMode.CEILING)
                .toBigIntegerExact()
                .subtract(BigInteger.ONE);
        this.cellDigits = Math.max(0, below.bitLength() - SCALE_DIGITS - cellBits);
        this.scaleInCells = below.shiftRight(cellDigits).add(BigInteger.ONE);
        this.tailCoins = distanceBits;
    }

    /** A bound on the logarithm of that factor, for every scale up to this one. It is never above 2^-21. */
    public static BigDecimal roundingError(BigDecimal scale) {
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal mostCells = BigDecimal.valueOf(1L << CELL_BITS);
        // An error e moves both ends of a cell of width h, and so its probability by at most 2 e (2 / h + 1) of itself.
        BigDecimal ends = scale.min(mostCells).add(BigDecimal.ONE).multiply(half.pow(UnitExponential.ERROR_BITS - 2));
        // Within a cell of several integers and its margins, the density varies by less than exp(2 h).
        return scale.compareTo(mostCells) > 0 ? ends.add(half.pow(CELL_BITS - 2)) : ends;
    }

    /** The scale in use: at least the one asked for. */
    public double scale() {
        return Math.scalb(scaleInCells.doubleValue(), cellDigits - SCALE_DIGITS);
    }

    /** No draw is further from zero than this. */
    public BigInteger maxMagnitude() {
        return scaleInCells
                .multiply(BigInteger.valueOf(tailCoins))
                .shiftRight(SCALE_DIGITS)
                .add(BigInteger.TWO)
                .shiftLeft(cellDigits);
    }

    /** Independent draws. */
    public Shares draw(Session session, int count) {
        return Shares.inBlocks(session.committee(), count, UnitExponential.BLOCK_LENGTH, (from, length) -> {
            List<Shares> parts = session.parallel(List.of(
                    branch -> cells(branch, length),
                    branch -> placesInCell(branch, length),
                    branch -> Conversion.weightedSum(branch, List.of(branch.coins(length)), List.of(BigInteger.TWO))));
            Shares signs = parts.get(2).plus(BigInteger.ONE.negate());
            return session.multiply(signs, parts.get(0).shiftLeft(cellDigits).plus(parts.get(1)));
        });
    }

    int tailCoins() {
        return tailCoins;
    }

    int cellDigits() {
        return cellDigits;
    }

    /** The magnitudes at scale 1, before they are rounded. */
    Shares exponentials(Session session, int count) {
        return UnitExponential.draw(session, PRECISION, tailCoins, count);
    }

    private Shares cells(Session session, int count) {
        Shares magnitudes = exponentials(session, count).times(scaleInCells);
        return Truncation.round(session, magnitudes, PRECISION + SCALE_DIGITS);
    }

    /**
     * From half a cell below its centre to half a cell above, the two ends at half weight: each is shared with the next
     * cell. Under either sign the cells then cover every integer exactly once.
     */
    private Shares placesInCell(Session session, int count) {
        if (cellDigits == 0) {
            return Shares.filled(count, BigInteger.ZERO);
        }
        List<BigInteger> weights = new ArrayList<>(List.of(BigInteger.ONE));
        for (int digit = 0; digit < cellDigits; digit++) {
            weights.add(BigInteger.ONE.shiftLeft(digit));
        }
        return Conversion.weightedSum(
                        session, session.coins(count * weights.size()).split(weights.size()), weights)
                .plus(BigInteger.ONE.shiftLeft(cellDigits - 1).negate());
    }
}
