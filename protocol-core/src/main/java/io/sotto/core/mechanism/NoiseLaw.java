package io.sotto.core.mechanism;

import java.util.function.IntToDoubleFunction;

/** A symmetric, log-concave, sub-Gaussian law on the integers, narrow enough to sum term by term. */
final class NoiseLaw {
    /** The ratio of two probabilities is a product of at most 10^5 rounded factors. */
    private static final double RATIO_MARGIN = 1e-9;

    private final double[] probabilities;
    private final double cutMass;

    /** The law out to where at most {@code cutMass} is left; {@code ratio} gives P(x) / P(x - 1). */
    private NoiseLaw(double sigmaSquared, double cutMass, IntToDoubleFunction ratio) {
        int reach = (int) StrictMath.ceil(StrictMath.sqrt(2 * sigmaSquared * StrictMath.log(2 / cutMass)));
        this.cutMass = cutMass;
        this.probabilities = new double[reach + 1];
        probabilities[0] = 1;
        double total = 1;
        for (int value = 1; value <= reach; value++) {
            probabilities[value] = probabilities[value - 1] * ratio.applyAsDouble(value);
            total += 2 * probabilities[value];
        }
        for (int value = 0; value <= reach; value++) {
            probabilities[value] /= total;
        }
    }

    static NoiseLaw gaussian(double sigmaSquared, double cutMass) {
        return new NoiseLaw(sigmaSquared, cutMass, value -> StrictMath.exp((0.5 - value) / sigmaSquared));
    }

    /** Heads in twice so many tosses, less {@code pairs}. */
    static NoiseLaw binomial(int pairs, double cutMass) {
        return new NoiseLaw(pairs / 2.0, cutMass, value -> Math.max(0, pairs - value + 1.0) / (pairs + value));
    }

    /** A mass whose loss does not change whether this budget is met, but for a hair's breadth. */
    static double negligibleFor(NoiseBudget budget) {
        return 1e-6 * budget.delta() * StrictMath.exp(-budget.epsilon());
    }

    /** A mass whose loss hardly changes {@link #errorBound}. */
    static double negligibleFor(double missProbability) {
        if (!(missProbability >= 1e-100 && missProbability < 1)) {
            throw new IllegalArgumentException(
                    "missProbability must be at least 1e-100 and below 1, not " + missProbability);
        }
        return 1e-9 * missProbability;
    }

    /** The epsilon at which {@link #hides} compares probabilities. */
    static double comparedEpsilon(NoiseBudget budget) {
        return budget.epsilon() - RATIO_MARGIN;
    }

    /**
     * Whether this noise hides a shift within the budget. A log-concave law is best told from its shift by a threshold,
     * so it then hides every smaller shift too.
     */
    boolean hides(double shift, NoiseBudget budget) {
        int reach = probabilities.length - 1;
        double factor = StrictMath.exp(comparedEpsilon(budget));
        double delta = cutMass;
        for (int value = reach; value >= -reach; value--) {
            double distance = Math.abs(value + shift);
            double shifted = distance <= reach ? probabilities[(int) distance] : 0;
            delta += Math.max(0, probabilities[Math.abs(value)] - factor * shifted);
        }
        return delta <= budget.delta();
    }

    double variance() {
        double variance = 0;
        for (int value = 1; value < probabilities.length; value++) {
            variance += 2 * probabilities[value] * value * value;
        }
        return variance;
    }

    /** The smallest bound that a draw exceeds, in absolute value, with at most this probability. */
    int errorBound(double missProbability) {
        int bound = probabilities.length - 1;
        double missed = cutMass;
        while (bound > 0 && missed + 2 * probabilities[bound] <= missProbability) {
            missed += 2 * probabilities[bound--];
        }
        return bound;
    }
}
