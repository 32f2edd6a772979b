package io.sotto.core.learning;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/**
 * Logistic regression on shared rows, with noise added to the minimiser (Chaudhuri, Monteleoni and Sarwate 2011). Only
 * that sum is opened. The work grows with the cap on rows, and does not depend on the rows themselves.
 */
public final class OutputPerturbation implements Learner {
    private static final int MAX_DIMENSION = 512;

    /** 128 MiB of shares. */
    private static final long MAX_ENTRIES = 1 << 23;

    private static final long MAX_ROW_STEPS = 1 << 26;
    private static final int MAX_STEPS = 3000;

    /** The minimiser's error adds at most this part to the sensitivity. */
    private static final double ERROR_PART = 0.1;

    private final int dimension;
    private final int parties;
    private final int cap;
    private final BigDecimal lambda;
    private final PrivacyCost cost;
    private final Minimiser minimiser;
    private final double sensitivity;
    private final RoundedVectorNoise noise;

    /**
     * Minimises the summed loss over parties × cap, plus lambda / 2 times the squared length of the coefficients.
     *
     * @param cap the rows that each party shares. It uses its first, and pads them.
     * @param rowsPerPerson the most of those, at all parties together, that one person adds or replaces
     * @param limit the most that the run may cost, with epsilon at most 100 and delta at least 1e-30
     */
    public OutputPerturbation(
            Design design, Committee committee, int cap, long rowsPerPerson, BigDecimal lambda, PrivacyCost limit) {
        design.requireDimensionAtMost(MAX_DIMENSION);
        Figures.requireRowsPerPerson(rowsPerPerson);
        Figures.requireWithin("lambda", lambda, "1e-6", "1");
        // The sampler's error bound fails with probability 2^-245 at most, which e^epsilon multiplies.
        Figures.requireWithin("epsilon", limit.epsilon(), "1e-6", "100");
        Figures.requireWithin("delta", limit.delta(), "1e-30", "1");
        this.dimension = design.dimension();
        this.parties = committee.size();
        this.cap = cap;
        long rows = (long) parties * cap;
        if (cap < 1 || rows * dimension > MAX_ENTRIES) {
            throw new IllegalArgumentException("the parties would share " + rows + " rows of " + dimension
                    + " numbers, and the limit is " + MAX_ENTRIES + " numbers. Use fewer features");
        }
        this.lambda = lambda;
        this.cost = limit.min(PrivacyCost.ofEpsilon(limit.epsilon()));

        this.minimiser = minimiser(dimension, rows, rowsPerPerson, lambda);
        long mostSteps = mostSteps(rows);
        if (minimiser.steps() > mostSteps) {
            throw new IllegalArgumentException("lambda " + lambda + " takes " + minimiser.steps() + " steps, and over "
                    + rows + " shared rows the limit is " + mostSteps + ". Raise lambda");
        }
        this.sensitivity = 2 * (halfShift(rows, rowsPerPerson, lambda) + minimiser.error());
        this.noise = RoundedVectorNoise.calibrate(dimension, sensitivity, Figures.toDouble(limit.epsilon()));
    }

    /** A lambda from 0.001 to 1, such that the noise of a coefficient has a deviation of about a quarter, or more if the steps would not fit. */
    @Internal
    public static BigDecimal defaultLambda(Design design, long sharedRows, long rowsPerPerson, BigDecimal epsilon) {
        double lambda =
                8 * Math.sqrt(design.dimension() + 1.0) * rowsPerPerson / sharedRows / Figures.toDouble(epsilon);
        BigDecimal chosen = new BigDecimal(Math.max(0.001, Math.min(1, lambda)), new MathContext(2));
        while (chosen.compareTo(BigDecimal.ONE) < 0
                && sharedRows * design.dimension() <= MAX_ENTRIES
                && minimiser(design.dimension(), sharedRows, rowsPerPerson, chosen)
                                .steps()
                        > mostSteps(sharedRows)) {
            chosen = chosen.add(chosen).min(BigDecimal.ONE);
        }
        return chosen;
    }

    private static Minimiser minimiser(int dimension, long rows, long rowsPerPerson, BigDecimal lambda) {
        return new Minimiser(dimension, rows, lambda, ERROR_PART * Math.min(1, halfShift(rows, rowsPerPerson, lambda)));
    }

    private static double halfShift(long rows, long rowsPerPerson, BigDecimal lambda) {
        return rowsPerPerson / (Figures.toDouble(lambda) * rows);
    }

    private static long mostSteps(long rows) {
        return Math.min(MAX_STEPS, MAX_ROW_STEPS / rows);
    }

    @Override
    public String mechanismName() {
        return "vector-laplace";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public SortedMap<String, BigDecimal> settings() {
        return new TreeMap<>(Map.of(
                "lambda", lambda,
                "steps", BigDecimal.valueOf(minimiser.steps()),
                "shared_rows", BigDecimal.valueOf((long) parties * cap),
                "minimiser_error", Figures.shown(minimiser.error()),
                "sensitivity", Figures.shown(sensitivity),
                "noise_sd", Figures.shown(noise.deviation())));
    }

    @Override
    @Internal
    public long entries() {
        long rows = (long) parties * cap;
        return rows * dimension + 64 * Math.min(rows, SharedRows.ROWS_PER_WAVE);
    }

    @Override
    public Training prepare(Examples rows) {
        short[][] own = encode(rows);
        return (session, progress) -> release(session, minimise(session, own, progress::progress));
    }

    short[][] encode(Examples rows) {
        return SharedRows.encode(rows, dimension, cap);
    }

    Shares minimise(Session session, short[][] own, DoubleConsumer progress) {
        if (session.committee().size() != parties) {
            throw new IllegalArgumentException("the noise was calibrated for " + parties + " parties");
        }
        return minimiser.minimise(session, new SharedRows(session, own), progress);
    }

    double[] release(Session session, Shares weights) {
        double[] cells = Figures.decoded(session.release(noise.addTo(session, weights, minimiser.point())), 1);
        return Arrays.stream(cells).map(cell -> cell * noise.grid()).toArray();
    }
}
