package io.sotto.core.learning;

import java.util.Arrays;

/** One row, which its source overwrites with the next. It cannot hold a value that would break a sensitivity. */
public final class Example {
    final int[] columns;
    final double[] values;
    double label;

    private final int[] starts;

    /** A row of zeros, but for the constant. */
    public Example(Design design) {
        starts = new int[design.entries()];
        for (int feature = 1; feature < starts.length; feature++) {
            starts[feature] = starts[feature - 1] + design.widths().get(feature - 1);
        }
        columns = Arrays.copyOf(starts, starts.length);
        values = new double[starts.length];
        values[values.length - 1] = 1;
    }

    /** Sets one of a feature's columns, counted from 0, and clears its others. The value is clamped to [-1, 1]. */
    public void set(int feature, int column, double value) {
        if (column < 0 || column >= starts[feature + 1] - starts[feature]) {
            throw new IllegalArgumentException("the column is outside feature " + feature);
        }
        columns[feature] = starts[feature] + column;
        values[feature] = clamped(value);
    }

    /** The label is clamped to [-1, 1]. A logistic model takes a label above 0 as positive. */
    public void setLabel(double value) {
        label = clamped(value);
    }

    /** The Euclidean length, at least 1. */
    double length() {
        double squares = 0;
        for (double value : values) {
            squares += value * value;
        }
        return Math.sqrt(squares);
    }

    /** 1 for a positive row, and -1 for a negative one. */
    int sign() {
        return label > 0 ? 1 : -1;
    }

    private static double clamped(double value) {
        if (value >= -1 && value <= 1) {
            return value;
        }
        return Double.isNaN(value) ? 0 : Math.signum(value);
    }
}
