package io.sotto.core.audit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A rule that names one of the two inputs when a weighted sum of what was seen lies in a range.
 *
 * @param strength the odds of being right that its training suggests, marked down for small counts
 */
record Attack(Map<String, Double> weights, double low, double high, boolean namesNeighbour, double strength) {
    /** Ranges end at these quantiles: even steps in the bulk, and halving ones into each tail. */
    private static final double[] CUTS = DoubleStream.concat(
                    IntStream.range(1, 48).mapToDouble(step -> step / 48.0),
                    IntStream.rangeClosed(6, 13)
                            .mapToDouble(step -> Math.scalb(1.0, -step))
                            .flatMap(tail -> DoubleStream.of(tail, 1 - tail)))
            .toArray();

    /** Standard errors by which training counts are doubted, so that a lucky range seldom wins. */
    private static final double DOUBT = 5;

    /** The best range for this score, from a sample under each input. */
    static Attack train(Map<String, Double> weights, View dataset, View neighbour) {
        double[] datasetScores = dataset.combine(weights);
        double[] neighbourScores = neighbour.combine(weights);
        SortedSample[] samples = {new SortedSample(datasetScores), new SortedSample(neighbourScores)};
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(CUTS)
                                .flatMap(cut -> Arrays.stream(samples).mapToDouble(s -> s.quantile(cut))),
                        DoubleStream.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .filter(cut -> !Double.isNaN(cut))
                .distinct()
                .sorted()
                .toArray();
        Attack best = new Attack(weights, 0, 0, false, 0);
        for (int named = 0; named < 2; named++) {
            SortedSample right = samples[named];
            SortedSample wrong = samples[1 - named];
            int[] rightUpTo = Arrays.stream(cuts).mapToInt(right::countAtMost).toArray();
            int[] wrongUpTo = Arrays.stream(cuts).mapToInt(wrong::countAtMost).toArray();
            for (int low = 0; low < cuts.length; low++) {
                int rightBelow = right.countBelow(cuts[low]);
                int wrongBelow = wrong.countBelow(cuts[low]);
                for (int high = low; high < cuts.length; high++) {
                    double strength = wilson(rightUpTo[high] - rightBelow, right.size(), -DOUBT)
                            / wilson(wrongUpTo[high] - wrongBelow, wrong.size(), DOUBT);
                    if (strength > best.strength) {
                        best = new Attack(weights, cuts[low], cuts[high], named == 1, strength);
                    }
                }
            }
        }
        return best;
    }

    /** In how many rows the rule fires. */
    int hits(View view) {
        return (int) Arrays.stream(view.combine(weights))
                .filter(score -> score >= low && score <= high)
                .count();
    }

    String describeScore() {
        StringBuilder words = new StringBuilder();
        weights.forEach((name, weight) -> {
            String sign = words.isEmpty() ? "" : " + ";
            words.append(weight < 0 ? " - " : sign)
                    .append(Math.abs(weight) == 1 ? "" : String.format(Locale.ROOT, "%.3g * ", Math.abs(weight)))
                    .append(name);
        });
        return words.toString().strip();
    }

    /** One end of Wilson's interval, times a factor that depends on the trials alone. */
    private static double wilson(int count, int trials, double errors) {
        double spread = Math.sqrt(count * (1 - (double) count / trials) + errors * errors / 4);
        return count + errors * errors / 2 + errors * spread;
    }
}
