package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Sizes the draws of an exponential mechanism. A draw whose scores all move within a window of width w loses at most
 * rate w, and 2^(7 - precision) more to rounding. A draw whose scores do not move loses nothing. No delta is needed.
 */
final class ChoiceCalibration {
    /** Counts stay below 2^36: nine holders have at most 2^32 rows each. */
    static final int COUNT_BITS = 36;

    private static final MathContext RATE_ROUNDING = new MathContext(30, RoundingMode.DOWN);

    /** Rounding gets a thousandth of epsilon or less, where the field has room for that. */
    private static final BigDecimal ROUNDING_SHARE = new BigDecimal("0.001");

    private ChoiceCalibration() {}

    /**
     * A sampler whose draws together cost at most the given epsilon.
     *
     * @param draws how many draws one person can affect
     * @param windows the sum, over those draws, of the width of the window in which one person moves the scores
     */
    static ExponentialChoice sampler(int candidates, int scoreBits, long draws, BigInteger windows, PrivacyCost cost) {
        BigDecimal epsilon = cost.epsilon();
        int precision = ExponentialChoice.MIN_PRECISION;
        while (precision < ExponentialChoice.MAX_PRECISION
                && rounding(draws, precision).compareTo(epsilon.multiply(ROUNDING_SHARE)) > 0) {
            precision++;
        }
        BigDecimal rounding = rounding(draws, precision);
        if (rounding.add(rounding).compareTo(epsilon) > 0) {
            throw new IllegalArgumentException("epsilon " + epsilon + " is too small for " + draws
                    + " choices: rounding their weights would take more than half of it");
        }
        BigDecimal rate = epsilon.subtract(rounding).divide(new BigDecimal(windows), RATE_ROUNDING);
        return new ExponentialChoice(candidates, scoreBits, rate, precision);
    }

    /** As {@link #sampler}, where one person moves each score of each draw by at most {@code sensitivity} either way. */
    static ExponentialChoice forScores(
            int candidates, int scoreBits, BigInteger sensitivity, int draws, PrivacyCost cost) {
        if (sensitivity.signum() <= 0) {
            throw new IllegalArgumentException("a sensitivity is at least 1, not " + sensitivity);
        }
        return sampler(candidates, scoreBits, draws, sensitivity.multiply(BigInteger.valueOf(2L * draws)), cost);
    }

    /** The most groups whose counts one person changes. */
    static long groupsTouched(int groups, Sensitivity sensitivity) {
        return sensitivity.total().min(BigInteger.valueOf(groups)).longValueExact();
    }

    /** The length of a histogram, which must be from 1 to {@code limit}. */
    static int cells(int groups, int candidates, int limit) {
        if (groups < 1 || candidates < 1 || (long) groups * candidates > limit) {
            throw new IllegalArgumentException(
                    "groups times candidates must be from 1 to " + limit + ", not " + groups + " times " + candidates);
        }
        return groups * candidates;
    }

    /**
     * How far below the best score that was on offer any of {@code draws} choices falls, except with the given
     * probability (McSherry and Talwar 2007). It is infinite for probabilities that the raised scores alone exceed.
     */
    static double shortfallBound(ExponentialChoice sampler, int draws, double missProbability) {
        if (!(missProbability > 0 && missProbability < 1)) {
            throw new IllegalArgumentException("missProbability must be between 0 and 1, not " + missProbability);
        }
        // The factor covers the rounding of the weights at the lowest precision.
        double perDraw = missProbability / draws / 1.0001;
        if (perDraw < Math.scalb(1.0, -ExponentialChoice.TAIL_BITS)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(0, StrictMath.log((sampler.candidates() - 1) / perDraw)) / sampler.rate();
    }

    private static BigDecimal rounding(long draws, int precision) {
        return new BigDecimal("0.5").pow(precision - 7).multiply(BigDecimal.valueOf(draws));
    }
}
