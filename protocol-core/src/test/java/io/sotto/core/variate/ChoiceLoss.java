package io.sotto.core.variate;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The privacy that an {@link ExponentialChoice} loses, from its real weights, whatever precision it claims. */
public final class ChoiceLoss {
    private static final MathContext DIGITS = new MathContext(30);

    /** Each of the point's pieces, at most 15, is rounded down by under a unit, and its grid is finer than one. */
    private static final double POINT_ERROR = 16;

    private ChoiceLoss() {}

    /** The loss of so many draws, in each of which a person moves all scores within a window of this width. */
    public static double epsilon(ExponentialChoice sampler, int draws, int window) {
        // The best score, one that is surely raised, and others down to a weight of about 2^-36.
        long[] shortfalls = LongStream.concat(
                        LongStream.of(0, (1L << 36) - 1),
                        new SplittableRandom(1).longs(254, 0, 2 + (long) (25 / sampler.rate())))
                .toArray();
        PrimeVector weights = Simulation.run(
                3,
                1,
                session -> session.release(
                        sampler.weights(session, List.of(Shares.ofPublic(PrimeVector.of(shortfalls))))));
        BigDecimal best = new BigDecimal(weights.signed(0));
        BigDecimal least = new BigDecimal(weights.signed(1));
        DoubleSummaryStatistics errors = IntStream.range(0, shortfalls.length)
                .mapToDouble(index -> {
                    // Raising low scores to any fixed distance from the best keeps them within the window.
                    BigDecimal exponent = new BigDecimal(sampler.rate())
                            .multiply(BigDecimal.valueOf(shortfalls[index]))
                            .min(BigDecimal.valueOf(100));
                    BigDecimal ideal = best.multiply(BigDecimalMath.exp(exponent.negate(), DIGITS))
                            .max(least);
                    BigDecimal excess = new BigDecimal(weights.signed(index)).subtract(ideal);
                    return Math.log1p(excess.divide(ideal, DIGITS).doubleValue());
                })
                .summaryStatistics();
        // The chosen weight and the total each change by the spread at most, and the point errs on both datasets.
        double spread = errors.getMax() - errors.getMin();
        double point = POINT_ERROR / least.doubleValue();
        return draws * (sampler.rate() * window + 2 * spread + Math.log1p(point) - Math.log1p(-point));
    }
}
