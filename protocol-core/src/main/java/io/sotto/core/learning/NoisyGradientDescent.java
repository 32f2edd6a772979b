package io.sotto.core.learning;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Logistic regression on rows scaled to length 1, by Nesterov's method with noisy gradients. It opens a noisy row count
 * and each step's noisy sum, which compose by zCDP (Bun and Steinke 2016). A step takes two rounds, and no message
 * depends on the number of rows.
 */
public final class NoisyGradientDescent implements Learner {
    @Internal
    public static final int DEFAULT_STEPS = 200;

    private static final int MAX_DIMENSION = 2000;
    private static final int MAX_STEPS = 2000;

    /** All noise is drawn first, at about 2 KB of traffic a value. */
    private static final int MAX_NOISE_VALUES = 1 << 19;

    /** No row's gradient is longer than this many grid units. */
    static final long UNIT = 1 << 16;

    /** The step is cut so that noise alone would move a coefficient about this far over the whole run. */
    private static final double NOISE_DRIFT = 1.5;

    private final int dimension;
    private final int steps;
    private final BigDecimal lambda;
    private final PrivacyCost cost;
    private final GaussianMechanism noise;

    /**
     * Minimises the mean loss plus lambda / 2 times the squared length of the coefficients.
     *
     * @param rowsPerPerson the most rows that one person has, at all parties together
     */
    public NoisyGradientDescent(Design design, long rowsPerPerson, BigDecimal lambda, int steps, PrivacyCost cost) {
        design.requireDimensionAtMost(MAX_DIMENSION);
        Figures.requireRowsPerPerson(rowsPerPerson);
        Figures.requireWithin("lambda", lambda, "0", "1e6");
        this.dimension = design.dimension();
        int mostSteps = Math.min(MAX_STEPS, MAX_NOISE_VALUES / dimension);
        if (steps < 1 || steps > mostSteps) {
            throw new IllegalArgumentException(
                    "steps must be from 1 to " + mostSteps + " with " + dimension + " coefficients, not " + steps);
        }
        this.steps = steps;
        this.lambda = lambda;
        this.cost = cost;
        BigInteger perOpening = BigInteger.valueOf(rowsPerPerson * UNIT).pow(2);
        this.noise = ConcentratedNoise.within(
                cost, steps * dimension + 1, perOpening.multiply(BigInteger.valueOf(steps + 1L)));
    }

    @Override
    public String mechanismName() {
        return noise.name();
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public Optional<BigDecimal> rho() {
        return Optional.of(noise.rho());
    }

    @Override
    public SortedMap<String, BigDecimal> settings() {
        return new TreeMap<>(
                Map.of("lambda", lambda, "steps", BigDecimal.valueOf(steps), "noise_sd", Figures.shown(deviation())));
    }

    @Override
    @Internal
    public long entries() {
        return 3L * noise.inputLength();
    }

    /** Keeps {@code rows}, and reads them again at every step. */
    @Override
    public Training prepare(Examples rows) {
        long[] count = {0};
        rows.forEach(row -> count[0] += UNIT);
        return (session, progress) -> descend(session, rows, count, progress);
    }

    private double[] descend(Session session, Examples rows, long[] ownCount, Progress progress) {
        Shares draws = noise.apply(session, Shares.filled(noise.inputLength(), BigInteger.ZERO));
        // Too high a count only slows the descent, but too low a one makes it swing.
        double count = Math.max(0, release(session, ownCount, draws.slice(steps * dimension, 1))[0]) + deviation();
        double penalty = Figures.toDouble(lambda) * count;
        double momentum = Math.max(0, 1 - 10.0 / steps);
        double stepSize =
                Math.min(1 / (count / 4 + penalty), NOISE_DRIFT * (1 - momentum) / (deviation() * Math.sqrt(steps)));
        int averaged = Math.max(1, steps / 5);

        double[] weights = new double[dimension];
        double[] ahead = new double[dimension];
        double[] mean = new double[dimension];
        for (int step = 0; step < steps; step++) {
            long[] own = progress.localStep(() -> gradient(rows, ahead));
            double[] gradient = release(session, own, draws.slice(step * dimension, dimension));
            for (int column = 0; column < dimension; column++) {
                double next = ahead[column] - stepSize * (gradient[column] + penalty * ahead[column]);
                ahead[column] = next + momentum * (next - weights[column]);
                weights[column] = next;
                mean[column] += step >= steps - averaged ? next / averaged : 0;
            }
            progress.progress((step + 1.0) / steps);
        }
        return mean;
    }

    /** The sum of the rows' gradients. Each is cut towards zero on its own, so that no row affects another's. */
    static long[] gradient(Examples rows, double[] weights) {
        long[] sum = new long[weights.length];
        rows.forEach(row -> {
            double length = row.length();
            double score = 0;
            for (int entry = 0; entry < row.values.length; entry++) {
                score += weights[row.columns[entry]] * row.values[entry];
            }
            double residual = -row.sign() / (1 + StrictMath.exp(row.sign() * score / length));
            // The spare unit covers the rounding of doubles. A NaN becomes 0.
            double scale = residual * (UNIT - 1) / length;
            for (int entry = 0; entry < row.values.length; entry++) {
                sum[row.columns[entry]] += (long) (scale * row.values[entry]);
            }
        });
        return sum;
    }

    private static double[] release(Session session, long[] own, Shares draws) {
        return Figures.decoded(
                session.release(session.inputSum(PrimeVector.of(own)).plus(draws)), UNIT);
    }

    /** Of each opened value, in rows. */
    private double deviation() {
        return Math.sqrt(Figures.toDouble(noise.sigmaSquared())) / UNIT;
    }
}
