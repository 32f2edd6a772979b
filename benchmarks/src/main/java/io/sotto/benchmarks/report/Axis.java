package io.sotto.benchmarks.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places values between two coordinates. Its ticks run from end to end. */
record Axis(List<Double> ticks, boolean logarithmic, double from, double to) {
    /** Whole powers of ten around positive values. */
    static Axis ofDecades(DoubleStream values, double from, double to) {
        DoubleSummaryStatistics decades = values.map(Math::log10).summaryStatistics();
        List<Double> ticks = IntStream.rangeClosed(
                        (int) Math.floor(decades.getMin()), (int) Math.floor(decades.getMax()) + 1)
                .mapToObj(decade -> Math.pow(10, decade))
                .toList();
        return new Axis(ticks, true, from, to);
    }

    /** From 0 to just above the values, in at most ten steps. */
    static Axis fromZero(DoubleStream values, double from, double to) {
        double largest = Math.max(Double.MIN_NORMAL, values.max().orElseThrow());
        double step = Math.pow(10, Math.floor(Math.log10(largest)));
        List<Double> ticks = IntStream.rangeClosed(0, (int) (largest / step) + 1)
                .mapToObj(tick -> tick * step)
                .toList();
        return new Axis(ticks, false, from, to);
    }

    /** With a tick at each value, of which at least two differ. */
    static Axis at(DoubleStream values, double from, double to) {
        return new Axis(values.distinct().sorted().boxed().toList(), false, from, to);
    }

    double place(double value) {
        double first = scaled(ticks.get(0));
        return from + (to - from) * (scaled(value) - first) / (scaled(ticks.get(ticks.size() - 1)) - first);
    }

    private double scaled(double value) {
        return logarithmic ? Math.log(value) : value;
    }
}
