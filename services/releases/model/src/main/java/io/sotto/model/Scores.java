package io.sotto.model;

import java.util.OptionalDouble;

/** How well predictions match the true labels. The figures need at least one row. */
public final class Scores {
    private long rows;
    private long correct;
    private double squaredError;
    private double mean;
    private double squaredSpread;

    /** Whether a logistic model calls a row of this probability positive. */
    public static boolean isPositive(double probability) {
        return probability > 0.5;
    }

    /** Takes what {@link Predictor} gives for one row. */
    public void add(double predicted, double truth) {
        rows++;
        correct += isPositive(predicted) == isPositive(truth) ? 1 : 0;
        squaredError += (predicted - truth) * (predicted - truth);
        double before = truth - mean;
        mean += before / rows;
        squaredSpread += before * (truth - mean);
    }

    public long rows() {
        return rows;
    }

    public double accuracy() {
        return (double) correct / rows;
    }

    /** The accuracy of always guessing the larger class. */
    public double baseline() {
        return Math.max(mean, 1 - mean);
    }

    public double rootMeanSquaredError() {
        return Math.sqrt(squaredError / rows);
    }

    /** Absent if all labels are equal. */
    public OptionalDouble rSquared() {
        return squaredSpread > 0 ? OptionalDouble.of(1 - squaredError / squaredSpread) : OptionalDouble.empty();
    }
}
