package io.sotto.core.learning;

import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Minimises the summed loss of {@link BrokenLineSigmoid} plus mu / 2 times the squared length, for mu = lambda × rows,
 * by the triple momentum method (Van Scoy, Freeman and Lynch 2018). Nothing is opened.
 *
 * <p>Let n² be at least the condition number, and G the pull at the point y. A step sets
 *
 * <pre>
 * z' = (1 - 1/n) z + G / (n mu)
 * y' = b ((1 - 1/n²) y + G / (n² mu)) + (1 - b) z',   b = (n - 1) / (n + 1).
 * </pre>
 *
 * G is exact, and y' and z' are rounded, each by at most e in length. For all rows, T steps leave z within (1 - 1/n)^T
 * sqrt(loss(0) / lambda) + (n + 1)² e of the minimiser. docs/sensitivity.md has the proof.
 */
final class Minimiser {
    /** The binary places of a step before it is rounded. Values stay below 2^11, so they can be truncated. */
    private static final int EXACT_POINT = 109;

    private static final int MIN_POINT = 16;
    private static final int MAX_POINT = 40;
    private static final MathContext CONSTANTS = new MathContext(60);

    private final int dimension;
    private final long rows;
    private final BigDecimal mu;
    private final BigDecimal n;
    private final int integerBits;
    private final int point;
    private final int steps;
    private final double error;

    /** Lambda is from 1e-6 to 1, and the tolerance at most 0.1. */
    Minimiser(int dimension, long rows, BigDecimal lambda, double tolerance) {
        double strength = Figures.toDouble(lambda);
        this.dimension = dimension;
        this.rows = rows;
        this.mu = lambda.multiply(BigDecimal.valueOf(rows));
        this.n = new BigDecimal(Math.sqrt(1 + BrokenLineSigmoid.STEEPEST_SLOPE / strength) + 1e-9)
                .setScale(2, RoundingMode.UP);
        double radius = Math.sqrt(BrokenLineSigmoid.LOSS_AT_ZERO / strength);
        this.integerBits =
                Math.max(3, BigInteger.valueOf((long) (2 * radius + 1)).bitLength());

        int places = MIN_POINT;
        while (roundingError(places) > tolerance / 4) {
            if (++places > MAX_POINT) {
                throw new IllegalArgumentException("the field is too small for this many rows at this lambda");
            }
        }
        this.point = places;
        double contraction = 1 - 1 / Figures.toDouble(n);
        double allowed = tolerance - roundingError(point);
        this.steps = (int) Math.ceil(StrictMath.log(allowed / radius) / StrictMath.log(contraction));
        this.error = (radius * StrictMath.pow(contraction, steps) + roundingError(point)) * (1 + 1e-9);
    }

    /** The result is no further than this from the exact minimiser, whatever the rows. */
    double error() {
        return error;
    }

    int steps() {
        return steps;
    }

    /** The binary places of the result. */
    int point() {
        return point;
    }

    Shares minimise(Session session, SharedRows shared, DoubleConsumer progress) {
        BigDecimal fewer = n.subtract(BigDecimal.ONE);
        BigDecimal more = n.add(BigDecimal.ONE);
        BigDecimal pullDivisor = more.multiply(n.pow(2)).multiply(mu);
        int pullPoint = SharedRows.pullPoint(point);
        BigInteger zToZ = constant(fewer, n, point);
        BigInteger pullToZ = constant(BigDecimal.ONE, n.multiply(mu), pullPoint);
        BigInteger yToY = constant(fewer.pow(2), n.pow(2), point);
        BigInteger zToY = constant(fewer.add(fewer), n.multiply(more), point);
        BigInteger pullToY = constant(fewer.add(n).add(n), pullDivisor, pullPoint);

        // The method starts from a plain gradient step at 0, which leaves z there.
        Shares z = Shares.filled(dimension, BigInteger.ZERO);
        Shares first = shared.pull(session, z, integerBits, point).times(constant(fewer, pullDivisor, pullPoint));
        Shares y = Truncation.round(session, first, EXACT_POINT - point);
        for (int step = 1; step <= steps; step++) {
            Shares pull = shared.pull(session, y, integerBits, point);
            Shares exact = Shares.concat(List.of(
                    z.times(zToZ).plus(pull.times(pullToZ)),
                    y.times(yToY).plus(z.times(zToY)).plus(pull.times(pullToY))));
            List<Shares> rounded =
                    Truncation.round(session, exact, EXACT_POINT - point).split(2);
            z = rounded.get(0);
            y = rounded.get(1);
            progress.accept((double) step / steps);
        }
        return z;
    }

    /** (n + 1)² e, where e covers the rounding of a step's result and of its constants. */
    private double roundingError(int places) {
        double operands = Math.scalb((double) rows, SharedRows.pullPoint(places)) + Math.scalb(1.0, 12 + places);
        double perEntry = Math.scalb(0.5, -places) + Math.scalb(operands, -EXACT_POINT);
        return StrictMath.pow(Figures.toDouble(n) + 1, 2) * Math.sqrt(dimension) * perEntry;
    }

    /** A factor that takes a number with {@code operandPoint} places to {@link #EXACT_POINT}. */
    private static BigInteger constant(BigDecimal dividend, BigDecimal divisor, int operandPoint) {
        return dividend.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(EXACT_POINT - operandPoint)))
                .divide(divisor, CONSTANTS)
                .setScale(0, RoundingMode.HALF_EVEN)
                .toBigIntegerExact();
    }
}
