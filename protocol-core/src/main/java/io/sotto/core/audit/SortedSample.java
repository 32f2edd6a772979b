package io.sotto.core.audit;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Counts the values of a sample that lie in a range. NaN lies in none. */
final class SortedSample {
    private final double[] values;

    SortedSample(double[]... samples) {
        values = Arrays.stream(samples).flatMapToDouble(DoubleStream::of).toArray();
        Arrays.sort(values);
    }

    int size() {
        return values.length;
    }

    double quantile(double part) {
        return values[(int) (part * (values.length - 1))];
    }

    int countAtMost(double bound) {
        return countBelow(Math.nextUp(bound));
    }

    int countBelow(double bound) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] < bound) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Equal values share the mean of their ranks. */
    double rank(double value) {
        return (countBelow(value) + countAtMost(value)) / 2.0;
    }
}
