package io.sotto.core.audit;

import io.sotto.core.Internal;
import java.util.List;

/**
 * How well the strongest coalition that was found told the dataset from its neighbour, in fresh trials. Both epsilons
 * are lower bounds at the promised delta, and hold together but for {@link Audit#FALSE_ALARM_RATE}.
 *
 * @param coalition numbered from 0
 * @param outsiderEpsilon from the output alone
 * @param valuesUsed how many of the values that it saw in each copy the coalition weighed
 * @param valuesPassedOver how many it did not, for belonging to no one copy or being over the limit
 */
public record Insider(
        List<Integer> coalition,
        double epsilon,
        double outsiderEpsilon,
        int valuesUsed,
        int valuesPassedOver,
        @Internal Guess guess) {
    @Internal
    public Insider {}

    /**
     * The coalition's rule: it names one of the two inputs when a score lies from {@code low} to {@code high}.
     *
     * @param score how the score is worked out, in words
     * @param trials for each input
     * @param hits how often the rule named that input rightly
     * @param falseHits how often it did so wrongly
     * @param datasetScores some scores under the dataset, for plotting
     * @param neighbourScores some under its neighbour
     */
    @Internal
    public record Guess(
            String score,
            double low,
            double high,
            int trials,
            int hits,
            int falseHits,
            List<Double> datasetScores,
            List<Double> neighbourScores) {}
}
