package io.sotto.cli.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Maps values from {@code low} to {@code high} onto pixels from {@code start} to {@code end}. */
record Axis(double low, double high, double start, double end) {
    /** Shows all but the outermost hundredth of these values at each end. */
    static Axis around(List<Double> some, List<Double> others, double start, double end) {
        List<Double> sorted =
                Stream.concat(some.stream(), others.stream()).sorted().toList();
        double low = sorted.isEmpty() ? 0 : sorted.get(sorted.size() / 100);
        double high = sorted.isEmpty() ? 0 : sorted.get(sorted.size() - 1 - sorted.size() / 100);
        double margin = Math.max(0.5, (high - low) / 20);
        return new Axis(low - margin, high + margin, start, end);
    }

    boolean shows(double value) {
        return value >= low && value <= high;
    }

    /** Values beyond the axis stop at its ends. */
    double pixel(double value) {
        return start + (end - start) * (Math.max(low, Math.min(high, value)) - low) / (high - low);
    }

    /** A few round values. */
    List<BigDecimal> ticks() {
        double least = (high - low) / 6;
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(multiple -> power.multiply(BigDecimal.valueOf(multiple)))
                .filter(candidate -> candidate.doubleValue() >= least)
                .findFirst()
                .orElse(power.scaleByPowerOfTen(1));
        List<BigDecimal> ticks = new ArrayList<>();
        for (long index = (long) Math.ceil(low / step.doubleValue()); index * step.doubleValue() <= high; index++) {
            ticks.add(step.multiply(BigDecimal.valueOf(index)).stripTrailingZeros());
        }
        return ticks;
    }
}
