package io.sotto.core.learning;

import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.VectorNoise;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Adds noise with density proportional to exp(-rate length), and rounds the sum to a grid of width h = 2^gridExponent.
 * Each coordinate of the noise is within e of an exact draw, so a cell's probability lies between the exact ones of
 * that cell shrunk and grown by e. Those differ by a factor of at most ((h + 2e) / (h - 2e))^d exp(2e sqrt(d) rate),
 * which is paid from epsilon.
 */
record RoundedVectorNoise(int dimension, BigDecimal rate, int gridExponent) {
    private static final FixedPoint FORMAT = new FixedPoint(32, 40);
    private static final int FINEST_GRID = -30;
    private static final int COARSEST_GRID = 30;

    /** The rate and grid with the least variance that keep to epsilon, for vectors at most {@code sensitivity} apart. */
    static RoundedVectorNoise calibrate(int dimension, double sensitivity, double epsilon) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(halvings -> {
                    double rate = epsilon * (1 - Math.scalb(1.0, -halvings)) / sensitivity;
                    return finest(dimension, rate, sensitivity, epsilon);
                })
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(RoundedVectorNoise::deviation))
                .orElseThrow(() -> new IllegalArgumentException(
                        "the noise would be too large to compute. Raise epsilon or lambda"));
    }

    private static Optional<RoundedVectorNoise> finest(int dimension, double rate, double sensitivity, double epsilon) {
        // A coordinate can reach 361 sqrt(d + 1) / rate.
        if (Math.sqrt(dimension + 1.0) / rate > 1e7) {
            return Optional.empty();
        }
        BigDecimal exactRate = new BigDecimal(rate, new MathContext(12, RoundingMode.DOWN));
        return IntStream.rangeClosed(FINEST_GRID, COARSEST_GRID)
                .mapToObj(exponent -> new RoundedVectorNoise(dimension, exactRate, exponent))
                .filter(noise -> noise.epsilon(sensitivity) <= epsilon * (1 - 1e-9))
                .findFirst();
    }

    double epsilon(double sensitivity) {
        double slack = 2 * sampler().arithmeticError();
        if (slack >= grid()) {
            return Double.POSITIVE_INFINITY;
        }
        return Figures.toDouble(rate) * (sensitivity + slack * Math.sqrt(dimension))
                + dimension * StrictMath.log1p(2 * slack / (grid() - slack));
    }

    /** Of one coordinate, rounding included. */
    double deviation() {
        return Math.sqrt((dimension + 1) / StrictMath.pow(Figures.toDouble(rate), 2) + grid() * grid() / 12);
    }

    double grid() {
        return Math.scalb(1.0, gridExponent);
    }

    /** The noisy vector in grid cells, still shared, for a vector with at most 40 binary places. */
    Shares addTo(Session session, Shares vector, int point) {
        Shares sum =
                vector.shiftLeft(FORMAT.fractionBits() - point).plus(sampler().draw(session, 1));
        return Truncation.round(session, sum, FORMAT.fractionBits() + gridExponent);
    }

    private VectorNoise sampler() {
        return new VectorNoise(dimension, rate, FORMAT);
    }
}
