package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.GibbsSampler;
import java.math.BigInteger;
import java.util.List;

/**
 * The exponential mechanism over a grid of several dimensions, by Gibbs sampling. The output is one grid index for each
 * dimension. Each coordinate step is an exponential mechanism, and all of them are charged: a finite chain does not have
 * the privacy of the law that it tends to. So more sweeps mix better, towards a flatter law.
 */
public final class GibbsMechanism implements Mechanism {
    /** The most dimensions times points, which bounds memory. */
    private static final int MAX_GRID_POINTS = 1 << 20;

    /** A caller's score. The mechanism is private only if the two bounds hold for all data and all states. */
    public interface Score {
        /** The length of the totals. */
        int inputLength();

        /** Any two scores are less than 2^bits apart. */
        int bits();

        /** The most that one person changes the score of any state, rounding included. */
        BigInteger sensitivity();

        /** As {@link GibbsSampler.Score#of}, given the totals. It must use no randomness. */
        Shares of(Session session, Shares totals, List<Shares> coordinates);
    }

    private final Score score;
    private final PrivacyCost cost;
    private final GibbsSampler sampler;

    /** A chain of {@code sweeps} sweeps over {@code points} grid points along each of the dimensions. */
    public GibbsMechanism(int dimensions, int points, int sweeps, Score score, PrivacyCost cost) {
        int steps = GibbsSampler.steps(dimensions, sweeps);
        if ((long) dimensions * points > MAX_GRID_POINTS) {
            throw new IllegalArgumentException("dimensions times points must be at most " + MAX_GRID_POINTS + ", not "
                    + (long) dimensions * points);
        }
        this.score = score;
        this.cost = cost;
        this.sampler = new GibbsSampler(
                ChoiceCalibration.forScores(points, score.bits(), score.sensitivity(), steps, cost),
                dimensions,
                sweeps);
    }

    @Override
    public String name() {
        return "gibbs";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public int inputLength() {
        return score.inputLength();
    }

    @Override
    public int outputLength() {
        return sampler.dimensions();
    }

    @Override
    public Shares apply(Session session, Shares totals) {
        return Shares.concat(sampler.draw(session, (branch, states) -> score.of(branch, totals, states), 1));
    }
}
