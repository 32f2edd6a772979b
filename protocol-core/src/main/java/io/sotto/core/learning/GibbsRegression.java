package io.sotto.core.learning;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.ExponentialMechanism;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Linear regression by the exponential mechanism over a box of coefficients, with minus the squared error as the score
 * (Wu, He, Wu and Xia). A Gibbs chain on a secret state draws one coefficient at a time, and every draw is charged. Only
 * the last state is opened. A draw takes about a hundred rounds.
 */
public final class GibbsRegression implements Learner {
    /** A coefficient is a whole number of 1 / GRID. */
    static final int GRID = 256;

    private static final int MAX_DIMENSION = 128;
    private static final int MAX_DRAWS = 512;

    /** Rows 2^36, a cell's 2^16 units, and 2^10 grid steps times at most 2^19 for all other terms. */
    private static final int SCORE_BITS = 83;

    private final Moments moments;
    private final int dimension;
    private final int reach;
    private final int sweeps;
    private final BigDecimal lambda;
    private final long penaltyPerRow;
    private final PrivacyCost cost;
    private final ExponentialMechanism draw;

    /**
     * A chain towards low values of the mean squared error plus lambda times the squared length of the coefficients,
     * the constant's excepted.
     *
     * @param rowsPerPerson the most rows that one person has, at all parties together
     * @param bound no coefficient is further from zero than this, rounded up to the grid
     */
    public GibbsRegression(
            Design design, long rowsPerPerson, BigDecimal lambda, BigDecimal bound, int sweeps, BigDecimal epsilon) {
        design.requireDimensionAtMost(MAX_DIMENSION);
        Figures.requireRowsPerPerson(rowsPerPerson);
        Figures.requireWithin("lambda", lambda, "0", "100");
        Figures.requireWithin("coefficient_bound", bound, "0.01", "4");
        this.dimension = design.dimension();
        if (sweeps < 1 || sweeps > MAX_DRAWS / dimension) {
            throw new IllegalArgumentException("sweeps must be from 1 to " + MAX_DRAWS / dimension + " with "
                    + dimension + " coefficients, not " + sweeps);
        }
        this.moments = new Moments(design);
        this.reach = (int) roundedUp(bound, GRID);
        this.sweeps = sweeps;
        this.lambda = lambda;
        this.penaltyPerRow = roundedUp(lambda, Moments.UNIT);
        this.cost = new PrivacyCost(epsilon, BigDecimal.ZERO);
        BigInteger halfWindow = BigInteger.valueOf(window() / 2).multiply(BigInteger.valueOf(rowsPerPerson));
        this.draw = new ExponentialMechanism(2 * reach + 1, SCORE_BITS, halfWindow, cost.dividedBy(sweeps * dimension));
    }

    /** Sweeps share epsilon, so a small one gets a single sweep. There are at most a hundred draws, or one sweep. */
    @Internal
    public static int defaultSweeps(Design design, BigDecimal epsilon) {
        int affordable = (int) Math.sqrt(Figures.toDouble(epsilon) / 4);
        return Math.max(1, Math.min(affordable, 100 / design.dimension()));
    }

    @Override
    public String mechanismName() {
        return "gibbs";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public SortedMap<String, BigDecimal> settings() {
        BigDecimal bound = BigDecimal.valueOf(reach).divide(BigDecimal.valueOf(GRID));
        return new TreeMap<>(
                Map.of("lambda", lambda, "sweeps", BigDecimal.valueOf(sweeps), "coefficient_bound", bound));
    }

    @Override
    @Internal
    public long entries() {
        return moments.length() + 1000L * draw.inputLength();
    }

    @Override
    public Training prepare(Examples rows) {
        PrimeVector own = totals(rows);
        return (session, progress) -> sample(session, session.inputSum(own), progress);
    }

    /**
     * The width of a window that holds what one row adds to all the scores of one draw. At t grid steps it adds 2ct -
     * at^2. With |c| at most C and a at most A, that varies by at most 4 reach max(C, A reach). A draw is unchanged
     * when all its scores move alike, so half of this serves as the sensitivity.
     */
    long window() {
        long linear = Moments.UNIT * (GRID + (moments.design().entries() - 1L) * reach);
        return 4L * reach * Math.max(linear, (Moments.UNIT + penaltyPerRow) * reach);
    }

    PrimeVector totals(Examples rows) {
        long[] sums = moments.of(rows);
        long count = sums[Moments.product(dimension - 1, dimension - 1)] / Moments.UNIT;
        for (int column = 0; column < dimension - 1; column++) {
            sums[Moments.product(column, column)] += count * penaltyPerRow;
        }
        return PrimeVector.of(sums);
    }

    /** Minus the squared error, up to a constant, at each grid point of one coefficient. One round. */
    Shares scores(Session session, Shares totals, List<Shares> state, int column) {
        int[] others =
                IntStream.range(0, dimension).filter(other -> other != column).toArray();
        Shares products = totals.gather(others.length, at -> Moments.product(column, others[at]));
        Shares explained = session.reshare(
                products.timesLocally(Shares.concat(state).gather(others)).sumsOfRuns(others.length));
        Shares slope = totals.slice(moments.withLabel(column), 1)
                .times(BigInteger.valueOf(GRID))
                .minus(explained);
        Shares curvature = totals.slice(Moments.product(column, column), 1);
        PrimeVector points =
                PrimeVector.of(LongStream.rangeClosed(-reach, reach).toArray());
        return slope.shiftLeft(1)
                .repeatEach(points.length())
                .minus(curvature.repeatEach(points.length()).times(points))
                .times(points);
    }

    private double[] sample(Session session, Shares totals, Progress progress) {
        List<Shares> state = new ArrayList<>(Collections.nCopies(dimension, Shares.filled(1, BigInteger.ZERO)));
        int draws = sweeps * dimension;
        for (int drawn = 0; drawn < draws; drawn++) {
            // The constant goes first, so that no feature stands in for it.
            int column = (drawn + dimension - 1) % dimension;
            Shares index = draw.apply(session, scores(session, totals, state, column));
            state.set(column, index.plus(BigInteger.valueOf(-reach)));
            progress.progress((drawn + 1.0) / draws);
        }
        return Figures.decoded(session.release(Shares.concat(state)), GRID);
    }

    private static long roundedUp(BigDecimal value, long unit) {
        return value.multiply(BigDecimal.valueOf(unit))
                .setScale(0, RoundingMode.UP)
                .longValueExact();
    }
}
