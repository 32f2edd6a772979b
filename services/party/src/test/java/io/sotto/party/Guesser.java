package io.sotto.party;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells two tables apart by one number seen of each trial. It learns on half of the trials, and is scored on the rest. */
final class Guesser {
    /** The chance of saying "ill" when that is so, less the chance of saying it when not. It is 0 for a coin, and at most 1. */
    record Advantage(double value, int scored) {
        /** Of a 99% interval that holds for both rules at once, with the widest variance that a rule can have. */
        double margin() {
            return 2.81 * Math.sqrt(0.5 / scored);
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f ± %.2f", value, margin());
        }
    }

    private static final int BINS = 16;

    private Guesser() {}

    /** The better of two rules: the best threshold, and a vote in each of 16 equally full bins. */
    static Advantage best(double[] healthy, double[] ill) {
        int half = healthy.length / 2;
        double[][] learning = {Arrays.copyOf(healthy, half), Arrays.copyOf(ill, half)};
        double[][] scoring = {Arrays.copyOfRange(healthy, half, 2 * half), Arrays.copyOfRange(ill, half, 2 * half)};
        double[] pooled =
                Arrays.stream(learning).flatMapToDouble(Arrays::stream).sorted().toArray();
        DoublePredicate threshold = Arrays.stream(pooled)
                .boxed()
                .<DoublePredicate>flatMap(cut -> Stream.of(seen -> seen > cut, seen -> seen <= cut))
                .max(Comparator.comparingDouble(rule -> score(rule, learning)))
                .orElseThrow();
        DoublePredicate vote = IntStream.range(0, BINS)
                .<DoublePredicate>mapToObj(bin -> seen -> (bin == 0 || seen >= pooled[bin * pooled.length / BINS])
                        && (bin == BINS - 1 || seen < pooled[(bin + 1) * pooled.length / BINS]))
                .filter(bin -> score(bin, learning) > 0)
                .reduce(seen -> false, DoublePredicate::or);
        return new Advantage(Math.max(score(threshold, scoring), score(vote, scoring)), half);
    }

    private static double score(DoublePredicate saysIll, double[][] seen) {
        return (Arrays.stream(seen[1]).filter(saysIll).count()
                        - Arrays.stream(seen[0]).filter(saysIll).count())
                / (double) seen[0].length;
    }
}
