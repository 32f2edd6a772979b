package io.sotto.core.variate;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.SecretFunction;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;

/**
 * Draws from a caller's density on an interval, by integration and bisection (Wu, He, Wu and Xia). The trapezoid rule
 * gives the mass up to each panel's end; one batch of comparisons finds the panel; a fixed number of bisections finds the
 * point within it. Nothing is opened.
 *
 * <p>For a density f of total mass 1 and panels of width h, the distribution function of a draw is within about (high -
 * low) h^2 max|f''| / 6 + h 2^-steps max f of the law's, besides the error of f itself.
 */
public final class DensityInversion {
    private static final int MAX_PANELS = 1 << 12;

    /** The most draws times (panels + 1) in one call, which bounds memory. */
    private static final int MAX_NODES = 1 << 19;

    private final FixedPoint format;
    private final BigDecimal low;
    private final BigDecimal panelWidth;
    private final int panels;
    private final int steps;

    /** The last bisection must leave at least two units of the format, and there are at most fractionBits of them. */
    public DensityInversion(FixedPoint format, BigDecimal low, BigDecimal high, int panels, int steps) {
        if (panels < 1 || panels > MAX_PANELS || steps < 0 || steps > format.fractionBits()) {
            throw new IllegalArgumentException("panels must be from 1 to " + MAX_PANELS + " and steps from 0 to "
                    + format.fractionBits() + ", not " + panels + " and " + steps);
        }
        BigInteger units = format.encode(high).subtract(format.encode(low));
        if (units.compareTo(BigInteger.valueOf(panels).shiftLeft(steps + 1)) < 0) {
            throw new IllegalArgumentException("the interval from " + low + " to " + high + " is too short for "
                    + panels + " panels and " + steps + " steps");
        }
        this.format = format;
        this.low = low.round(MathContext.DECIMAL128);
        this.panelWidth =
                high.subtract(low, MathContext.DECIMAL128).divide(BigDecimal.valueOf(panels), MathContext.DECIMAL128);
        this.panels = panels;
        this.steps = steps;
        if (massBits() > Comparison.MAX_BITS) {
            throw new IllegalArgumentException("the masses of " + panels + " panels overflow the field in this format");
        }
    }

    /**
     * Independent draws. The density need not be normalised, must not be negative, and must be positive at some panel's
     * end. It is called 1 + steps times, with the same number of points for each draw, draw after draw; so each draw may
     * have secret parameters of its own.
     */
    public Shares draw(Session session, SecretFunction density, int count) {
        if (count < 1 || count > MAX_NODES / (panels + 1)) {
            throw new IllegalArgumentException(
                    "count must be from 1 to " + MAX_NODES / (panels + 1) + ", not " + count);
        }
        PrimeVector ends = PrimeVector.zeros(panels + 1);
        for (int end = 0; end <= panels; end++) {
            ends.set(end, format.encode(low.add(panelWidth.multiply(BigDecimal.valueOf(end)), MathContext.DECIMAL128)));
        }
        Shares nodes = Shares.ofPublic(ends).repeat(count);
        Shares heights = density.apply(session, nodes);
        Shares leftHeights = panelEnds(heights, 0);
        // A mass is a sum of two heights times a fraction of a panel. It is never rounded.
        Shares masses = leftHeights.plus(panelEnds(heights, 1));
        Shares targets = session.multiply(masses.sumsOfRuns(panels), Uniform.fractions(session, format, count));
        Shares rests =
                targets.repeatEach(panels).minus(masses.prefixSumsOfRuns(panels).shiftLeft(format.fractionBits()));
        Shares panel = WeightedChoice.firstNegative(session, rests, panels, massBits());
        Shares facts = Shares.concat(
                List.of(panelEnds(nodes, 0), leftHeights, rests.plus(masses.shiftLeft(format.fractionBits()))));
        List<Shares> chosen = session.reshare(
                        panel.repeat(3).timesLocally(facts).sumsOfRuns(panels))
                .split(3);
        return bisect(session, density, chosen.get(0), chosen.get(1), chosen.get(2));
    }

    /** The point up to which the panel that begins at {@code starts} has the target mass. */
    private Shares bisect(Session session, SecretFunction density, Shares starts, Shares startHeights, Shares targets) {
        Shares points = starts;
        Shares fractions = Shares.filled(starts.length(), BigInteger.ZERO);
        for (int step = 1; step <= steps; step++) {
            BigInteger fraction = BigInteger.ONE.shiftLeft(format.fractionBits() - step);
            Shares heights = density.apply(session, points.plus(stride(step)));
            Shares masses = session.multiply(fractions.plus(fraction), startHeights.plus(heights));
            Shares advances = Conversion.toNumbers(session, Comparison.lessThan(session, masses, targets, massBits()));
            points = points.plus(advances.times(stride(step)));
            fractions = fractions.plus(advances.times(fraction));
        }
        return points.plus(stride(steps + 1));
    }

    /** Rounded down, so that the strides together never leave the panel. */
    private BigInteger stride(int step) {
        return panelWidth
                .multiply(BigDecimal.valueOf(1L << format.fractionBits()))
                .toBigInteger()
                .shiftRight(step);
    }

    private Shares panelEnds(Shares atNodes, int side) {
        return atNodes.gather(atNodes.length() / (panels + 1) * panels, index -> index + index / panels + side);
    }

    private int massBits() {
        return format.bits()
                + format.fractionBits()
                + BigInteger.valueOf(panels).bitLength()
                + 1;
    }
}
