package io.sotto.core.variate;

import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Vectors with density proportional to exp(-rate length): a uniform direction, and a length of law Gamma(d, 1 / rate).
 *
 * <p>That is the law of d standard normals times the length of d + 1 others, over the rate. This form never divides by a
 * length that may be tiny, so one error bound holds for every draw. Nothing is opened.
 */
public final class VectorNoise {
    /** The sum of as many squared normals, and one more, fits the working format. */
    private static final int MAX_DIMENSION = 2048;

    /** Digits of 1 / rate that fit the field beside a coordinate's 60. */
    private static final int SCALE_DIGITS = 58;

    private final int dimension;
    private final double rate;
    private final FixedPoint format;
    private final int scalePoint;
    private final BigInteger scale;

    /** The format must hold {@link #maxCoordinate}. */
    public VectorNoise(int dimension, BigDecimal rate, FixedPoint format) {
        if (dimension < 1 || dimension > MAX_DIMENSION) {
            throw new IllegalArgumentException("dimension must be from 1 to " + MAX_DIMENSION + ", not " + dimension);
        }
        if (rate.compareTo(new BigDecimal("1e-9")) < 0 || rate.compareTo(new BigDecimal("1e12")) > 0) {
            throw new IllegalArgumentException("the rate must be from 1e-9 to 1e12, not " + rate);
        }
        this.dimension = dimension;
        this.rate = Double.parseDouble(rate.toString());
        this.format = format;
        if (maxCoordinate() >= Math.scalb(1.0, format.integerBits())) {
            throw new IllegalArgumentException(
                    "noise of rate " + rate + " does not fit " + format.integerBits() + " integer bits");
        }
        this.scalePoint = SCALE_DIGITS
                - BigDecimal.ONE
                        .divide(rate, 0, RoundingMode.UP)
                        .toBigIntegerExact()
                        .bitLength();
        this.scale = new BigDecimal(BigInteger.ONE.shiftLeft(scalePoint))
                .divide(rate, 0, RoundingMode.HALF_EVEN)
                .toBigIntegerExact();
    }

    /** No coordinate is further from zero than this. */
    public double maxCoordinate() {
        return Normal.MAX_MAGNITUDE * longestRadius() / rate + Math.scalb(1.0, -format.fractionBits());
    }

    /**
     * Each coordinate is this close to that of an exact draw, except with probability (2d + 1) 2^-256 a vector. A release
     * must be rounded to a far coarser grid, and pay for the ratio of the two.
     */
    public double arithmeticError() {
        // A normal is off by just over 2^-22. So the radius is off by sqrt(d + 1) times that, and by its own rounding.
        return Math.scalb(longestRadius() / rate, -20) + Math.scalb(1.0, -Math.min(43, format.fractionBits()));
    }

    /** Independent vectors, one after another. */
    public Shares draw(Session session, int count) {
        FixedPoint working = Normal.WORKING;
        int length = Math.multiplyExact(count, dimension);
        Shares normals = Normal.draw(session, working, Math.addExact(length, length + count));
        Shares others = normals.slice(length, length + count);
        Shares radii = working.sqrt(session, working.dot(session, others, others, dimension + 1));
        Shares unitRate = working.multiply(session, normals.slice(0, length), radii.repeatEach(dimension));
        return Truncation.round(
                session, unitRate.times(scale), scalePoint + working.fractionBits() - format.fractionBits());
    }

    private double longestRadius() {
        return Normal.MAX_MAGNITUDE * StrictMath.sqrt(dimension + 1.0);
    }
}
