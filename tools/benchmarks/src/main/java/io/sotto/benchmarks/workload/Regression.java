package io.sotto.benchmarks.workload;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Gradient descent on shared rows, with the sigmoid as a line clamped to [0, 1], and the opening of the weights. Rows
 * and weights have 16 binary places. A step is exact until its end, where it is rounded once.
 */
record Regression(WorkloadInputs inputs) implements Workload {
    private static final FixedPoint FORMAT = new FixedPoint(15, 16);
    private static final int POINT = FORMAT.fractionBits();
    private static final long ONE = 1L << POINT;
    private static final int FEATURES = 16;
    private static final int STEPS = 20;

    /** The step size is 2^-13. */
    private static final int STEP_DIGITS = 13;

    /** No step widens the distance between two points, so the roundings, of half a unit a weight, at most add up. */
    private static final double ALLOWED_ERROR = STEPS * Math.sqrt(FEATURES) / 2 / ONE;

    @Override
    public Timed load(Session session, Channel channel) {
        long[] cells = columns();
        Shares columns = WorkloadInputs.share(session, 0, cells);
        Shares labels = WorkloadInputs.share(session, 1, labels(cells));
        return () -> {
            BigInteger one = BigInteger.ONE.shiftLeft(2 * POINT);
            Shares targets = labels.times(one);
            Shares weights = Shares.filled(FEATURES, BigInteger.ZERO);
            for (int step = 0; step < STEPS; step++) {
                Shares lines =
                        session.reshare(columns.weightedSumOfParts(weights)).plus(one.shiftRight(1));
                Shares errors = Comparison.clamp(session, lines, BigInteger.ZERO, one, FORMAT.bits() + POINT)
                        .minus(targets);
                Shares gradient = session.reshare(columns.dotOfPartsWith(errors));
                weights = weights.minus(Truncation.round(session, gradient, 2 * POINT + STEP_DIGITS));
            }
            PrimeVector opened = session.release(weights);
            return () -> opened;
        };
    }

    @Override
    public double check(PrimeVector result) {
        long[] cells = columns();
        long[] labels = labels(cells);
        double[] weights = new double[FEATURES];
        for (int step = 0; step < STEPS; step++) {
            double[] next = weights.clone();
            for (int row = 0; row < labels.length; row++) {
                double error = Math.max(0, Math.min(1, margin(cells, row, weights) + 0.5)) - labels[row];
                for (int feature = 0; feature < FEATURES; feature++) {
                    next[feature] -= Math.scalb(error * cell(cells, row, feature), -STEP_DIGITS);
                }
            }
            weights = next;
        }
        return WrongResult.unlessClose(FORMAT.decode(result), weights, ALLOWED_ERROR);
    }

    /** Column after column, from -1 to 1. */
    private long[] columns() {
        return inputs.inputs(0, FEATURES * inputs.size(), -ONE, ONE);
    }

    /** Which side of a hidden plane each row lies on. */
    private long[] labels(long[] cells) {
        double[] plane = Arrays.stream(inputs.inputs(1, FEATURES, -ONE, ONE))
                .asDoubleStream()
                .toArray();
        long[] labels = new long[inputs.size()];
        Arrays.setAll(labels, row -> margin(cells, row, plane) > 0 ? 1 : 0);
        return labels;
    }

    private double margin(long[] cells, int row, double[] weights) {
        double margin = 0;
        for (int feature = 0; feature < FEATURES; feature++) {
            margin += cell(cells, row, feature) * weights[feature];
        }
        return margin;
    }

    private double cell(long[] cells, int row, int feature) {
        return (double) cells[feature * inputs.size() + row] / ONE;
    }
}
