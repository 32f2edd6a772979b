package io.sotto.core.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tests obliviousness (Wu, He, Wu and Xia): with the seeds of any proper subset of the parties fixed, the output keeps
 * its law. If so, two samples under the same fixed seeds and one under none are independent samples of one law, which
 * need not be known. Both p-values are bounds that hold at every sample size.
 */
final class FixedSeeds {
    private static final int PLOTTED = 500;

    /** The same law in the large, and no likeness copy by copy. */
    private static final int TESTS_PER_OUTPUT = 2;

    private FixedSeeds() {}

    static Obliviousness test(Trials trials) {
        List<List<Integer>> subsets = trials.properSubsets();
        View free = sample(trials, trials.freshSeeds(), List.of());
        int tests = TESTS_PER_OUTPUT * subsets.size() * free.names().size();
        List<Obliviousness> findings = new ArrayList<>();
        for (List<Integer> fixed : subsets) {
            long[] seeds = trials.freshSeeds();
            View firstRuns = sample(trials, seeds, fixed);
            View secondRuns = sample(trials, seeds, fixed);
            for (String output : free.names()) {
                double[] first = firstRuns.column(output);
                double[] second = secondRuns.column(output);
                Likeness likeness = Likeness.of(first, second, free.column(output));
                double pValue = Math.min(likeness.pValue(), sameLawPValue(first, free.column(output)));
                findings.add(new Obliviousness(
                        subsets.size(),
                        fixed,
                        Math.min(1, tests * pValue),
                        likeness.dependence(),
                        View.excerpt(first, PLOTTED),
                        View.excerpt(second, PLOTTED)));
            }
        }
        return findings.stream()
                .min(Comparator.comparingInt(FixedSeeds::partiesToBlame)
                        .thenComparingDouble(Obliviousness::pValue)
                        .thenComparingDouble(finding -> -finding.dependence()))
                .orElseThrow();
    }

    private static int partiesToBlame(Obliviousness finding) {
        return finding.holds() ? Integer.MAX_VALUE : finding.fixedParties().size();
    }

    private static View sample(Trials trials, long[] seeds, List<Integer> fixed) {
        return View.concat(Stream.generate(() -> trials.rerun(seeds, fixed, View.OUTPUT))
                .limit(trials.effort().runs())
                .toList());
    }

    /** Kolmogorov and Smirnov's test for two samples of one size, whose tail is at most e exp(-n gap^2). */
    private static double sameLawPValue(double[] left, double[] right) {
        SortedSample sortedLeft = new SortedSample(left);
        SortedSample sortedRight = new SortedSample(right);
        double gap = 0;
        for (double[] sample : List.of(left, right)) {
            for (double value : sample) {
                gap = Math.max(gap, Math.abs(sortedLeft.countAtMost(value) - sortedRight.countAtMost(value)));
            }
        }
        return Math.exp(1 - gap * gap / left.length);
    }

    /**
     * Fixed seeds may push each copy a different way, which leaves the pooled law as it was. But then a copy's two
     * outputs under those seeds lie closer to each other than to a free one.
     */
    private record Likeness(double dependence, double pValue) {
        static Likeness of(double[] first, double[] second, double[] free) {
            SortedSample all = new SortedSample(first, second, free);
            double freeDistances = 0;
            double gains = 0;
            double squaredGains = 0;
            for (int copy = 0; copy < first.length; copy++) {
                double rank = all.rank(first[copy]);
                double freeDistance = Math.abs(rank - all.rank(free[copy]));
                double gain = freeDistance - Math.abs(rank - all.rank(second[copy]));
                freeDistances += freeDistance;
                gains += gain;
                squaredGains += gain * gain;
            }
            // If the seeds do not matter, each gain has a fair sign of its own, and Hoeffding's inequality applies.
            return gains <= 0
                    ? new Likeness(0, 1)
                    : new Likeness(gains / freeDistances, Math.exp(-gains * gains / (2 * squaredGains)));
        }
    }
}
