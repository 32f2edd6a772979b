package io.sotto.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Pearson's chi-squared test of integer draws against a law. */
public final class GoodnessOfFit {
    /** The chance that a test at this level rejects a correct sampler. */
    public static final double FALSE_ALARM_RATE = 1e-6;

    /** Large enough for the chi-squared approximation to hold far into its tail. */
    private static final double MIN_EXPECTED = 50;

    private GoodnessOfFit() {}

    /** The p-value. All but a negligible part of the law must lie from {@code low} to {@code high}. */
    public static double pValue(long[] draws, long low, long high, LongToDoubleFunction probability) {
        List<Long> binEnds = new ArrayList<>();
        List<Double> expected = new ArrayList<>();
        double pending = 0;
        for (long value = low; value <= high; value++) {
            pending += probability.applyAsDouble(value) * draws.length;
            if (pending >= MIN_EXPECTED) {
                binEnds.add(value);
                expected.add(pending);
                pending = 0;
            }
        }
        int last = expected.size() - 1;
        expected.set(last, expected.get(last) + pending);
        long[] ends = binEnds.stream().mapToLong(Long::longValue).toArray();
        long[] observed = new long[ends.length];
        for (long draw : draws) {
            if (draw < low || draw > high) {
                return 0;
            }
            int found = Arrays.binarySearch(ends, draw);
            observed[Math.min(found >= 0 ? found : -found - 1, last)]++;
        }
        double statistic = 0;
        for (int bin = 0; bin <= last; bin++) {
            statistic += Math.pow(observed[bin] - expected.get(bin), 2) / expected.get(bin);
        }
        return ChiSquaredDistribution.of(last).survivalProbability(statistic);
    }

    public static double discreteLaplacePValue(long[] draws, double rate) {
        long reach = (long) Math.ceil(40 / rate);
        return pValue(draws, -reach, reach, value -> Math.tanh(rate / 2) * Math.exp(-rate * Math.abs(value)));
    }
}
