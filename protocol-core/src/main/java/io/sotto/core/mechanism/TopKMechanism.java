package io.sotto.core.mechanism;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigInteger;

/**
 * Chooses the k most frequent candidates of each group, by k exponential mechanisms in turn. The input is a histogram,
 * group after group, of counts below 2^36; the output is k distinct indices for each group, best first.
 */
public final class TopKMechanism implements Mechanism {
    /** The most groups times candidates times k. */
    private static final int MAX_CELLS = ExponentialChoice.MAX_CANDIDATES;

    /** Each of the k choices takes about a hundred rounds. */
    @Internal
    public static final int MAX_K = 100;

    private final int groups;
    private final int cells;
    private final int k;
    private final PrivacyCost cost;
    private final ExponentialChoice choice;

    /**
     * All groups together cost {@code cost}.
     *
     * @param sensitivity its total is how many rows one person has, in all groups together
     */
    public TopKMechanism(int groups, int candidates, int k, Sensitivity sensitivity, PrivacyCost cost) {
        this.cells = ChoiceCalibration.cells(groups, candidates, MAX_CELLS);
        if (k < 1 || k > Math.min(MAX_K, candidates)) {
            throw new IllegalArgumentException("k must be from 1 to " + Math.min(MAX_K, candidates) + ", not " + k);
        }
        if ((long) cells * k > MAX_CELLS) {
            throw new IllegalArgumentException(
                    "groups times candidates times k must be at most " + MAX_CELLS + ", not " + (long) cells * k);
        }
        this.groups = groups;
        this.k = k;
        this.cost = cost;
        // The largest rise and the largest fall of a group's counts add up to no more than the rows that changed.
        this.choice = ChoiceCalibration.sampler(
                candidates,
                ChoiceCalibration.COUNT_BITS,
                k * ChoiceCalibration.groupsTouched(groups, sensitivity),
                sensitivity.total().multiply(BigInteger.valueOf(k)),
                cost);
    }

    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public int inputLength() {
        return cells;
    }

    @Override
    public int outputLength() {
        return groups * k;
    }

    @Override
    public Shares apply(Session session, Shares totals) {
        return choice.drawDistinct(session, totals, k);
    }

    /**
     * A bound on how far the count of a group's i-th choice falls short of its i-th largest count, which fails for any
     * of the k with at most this probability.
     */
    public double errorBound(double missProbability) {
        return Math.min(
                ChoiceCalibration.shortfallBound(choice, k, missProbability),
                Math.scalb(1.0, ChoiceCalibration.COUNT_BITS));
    }

    ExponentialChoice sampler() {
        return choice;
    }
}
