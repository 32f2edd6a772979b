package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Chooses a quantile for each group by the exponential mechanism. The input is a histogram over ordered candidates,
 * group after group, with fewer than 2^36 rows in a group; the output is each group's chosen index.
 *
 * <p>A candidate's rows take up an interval of ranks, and its score is minus the distance from there to quantile times
 * rows. So ties count in a candidate's favour, and the best score is always 0. An empty group gets a uniform choice.
 */
public final class QuantileMechanism implements Mechanism {
    /** The most groups times candidates. */
    private static final int MAX_CELLS = ExponentialChoice.MAX_CANDIDATES;

    /** The quantile is rounded to this many places, which moves its rank by less than 0.04. */
    private static final int PLACES = 12;

    private final int groups;
    private final int cells;
    private final BigInteger numerator;
    private final BigInteger denominator;
    private final PrivacyCost cost;
    private final ExponentialChoice choice;

    /**
     * All groups together cost {@code cost}.
     *
     * @param quantile from 0 to 1
     * @param sensitivity its total is how many rows one person has, in all groups together
     */
    public QuantileMechanism(
            int groups, int candidates, BigDecimal quantile, Sensitivity sensitivity, PrivacyCost cost) {
        if (quantile.signum() < 0 || quantile.compareTo(BigDecimal.ONE) > 0) {
            throw new IllegalArgumentException("a quantile is from 0 to 1, not " + quantile);
        }
        BigInteger whole = BigInteger.TEN.pow(PLACES);
        // Rounding a vanishingly small decimal directly would build an enormous power of ten.
        BigInteger parts = quantile.max(BigDecimal.ONE.movePointLeft(PLACES + 1))
                .setScale(PLACES, RoundingMode.HALF_EVEN)
                .unscaledValue();
        this.groups = groups;
        this.cells = ChoiceCalibration.cells(groups, candidates, MAX_CELLS);
        this.numerator = parts.divide(parts.gcd(whole));
        this.denominator = whole.divide(parts.gcd(whole));
        this.cost = cost;
        // A row moves each score by at most max(quantile, 1 - quantile) ranks, up or down.
        BigInteger window = numerator.max(denominator.subtract(numerator)).shiftLeft(1);
        this.choice = ChoiceCalibration.sampler(
                candidates,
                ChoiceCalibration.COUNT_BITS + denominator.bitLength(),
                ChoiceCalibration.groupsTouched(groups, sensitivity),
                window.multiply(sensitivity.total()),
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
        return groups;
    }

    @Override
    public Shares apply(Session session, Shares totals) {
        int candidates = choice.candidates();
        // Ranks are counted in units of 1 / denominator.
        Shares targets = totals.sumsOfRuns(candidates).times(numerator).repeatEach(candidates);
        Shares tooLow = targets.minus(totals.prefixSumsOfRuns(candidates).times(denominator));
        Shares tooHigh = tooLow.plus(totals.times(denominator)).negate();
        return choice.drawByShortfall(session, tooLow, tooHigh);
    }

    /** A number of ranks by which one group's choice misses the quantile with at most this probability. */
    public double errorBound(double missProbability) {
        double ranks = ChoiceCalibration.shortfallBound(choice, 1, missProbability) / denominator.doubleValue();
        return Math.min(ranks, Math.scalb(1.0, ChoiceCalibration.COUNT_BITS));
    }

    ExponentialChoice sampler() {
        return choice;
    }
}
