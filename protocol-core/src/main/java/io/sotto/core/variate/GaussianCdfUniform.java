package io.sotto.core.variate;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * The normal distribution function, by the trapezoid rule, of a {@link CoinSumGaussian} (Wu, He, Wu and Xia). It takes
 * only k + 1 values, so noise built on it can give neighbouring datasets no output in common. Never feed a release from
 * it: {@link Uniform} is exact, and far cheaper.
 *
 * @param gaussian in a format with at least 16 integer bits and 24 fraction bits
 * @param panels of the trapezoid rule, from 4 to {@value #MAX_PANELS}
 */
public record GaussianCdfUniform(CoinSumGaussian gaussian, int panels) {
    private static final int MAX_PANELS = 1 << 10;

    private static final int NODES_PER_BLOCK = 1 << 16;

    public GaussianCdfUniform {
        if (panels < 4 || panels > MAX_PANELS) {
            throw new IllegalArgumentException("panels must be from 4 to " + MAX_PANELS + ", not " + panels);
        }
        if (gaussian.format().integerBits() < 16 || gaussian.format().fractionBits() < 24) {
            throw new IllegalArgumentException("the format needs at least 16 integer bits and 24 fraction bits");
        }
    }

    /** Independent draws from 0 to 1. At a Gaussian draw x, the trapezoid rule errs by at most |x|^3 / (30 panels^2). */
    public Shares draw(Session session, int count) {
        return Shares.inBlocks(
                session.committee(),
                count,
                NODES_PER_BLOCK / (panels + 1),
                (from, length) -> drawBlock(session, length));
    }

    private Shares drawBlock(Session session, int count) {
        FixedPoint format = gaussian.format();
        Shares ends = gaussian.draw(session, count);
        Shares squares = format.multiply(session, ends, ends).repeatEach(panels + 1);
        PrimeVector nodes = format.encode(IntStream.rangeClosed(0, panels)
                .mapToDouble(node -> -0.5 * node * node / panels / panels)
                .toArray());
        Shares heights = format.exp(
                session,
                format.multiply(session, squares, Shares.ofPublic(nodes).repeat(count)));
        PrimeVector weights = format.encode(IntStream.rangeClosed(0, panels)
                .mapToDouble(node -> (node % panels == 0 ? 0.5 : 1) / panels / StrictMath.sqrt(2 * Math.PI))
                .toArray());
        Shares meanHeights =
                format.dot(session, heights, Shares.ofPublic(weights).repeat(count), panels + 1);
        Shares areas = format.multiply(session, ends, meanHeights).plus(format.encode(new BigDecimal("0.5")));
        return Comparison.clamp(session, areas, BigInteger.ZERO, format.encode(BigDecimal.ONE), format.bits());
    }
}
