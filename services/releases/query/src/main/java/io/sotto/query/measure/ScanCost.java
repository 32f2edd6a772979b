package io.sotto.query.measure;

import io.sotto.dataset.StepCost;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.RowWork;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prices one statement: its expressions, and then its groups and aggregates. Times are in nanoseconds at pace 1.
 *
 * @param work what its expressions cost on a row
 * @param planningNanos to read, plan and start the statement
 */
record ScanCost(Workload workload, List<Axis> axes, List<Measurement> measurements, RowWork work, long planningNanos) {
    /** DuckDB works on this many rows at once. */
    private static final long BATCH = 2_048;
    /** A table of more groups than this misses the cache, and is rebuilt as it grows. */
    private static final long FEW_GROUPS = 2_048;

    static long planningNanos(String sql, RowWork work, long boundValues, long boundCharacters) {
        return 400_000 + 2_000L * sql.length() + 40_000L * work.values() + 4_000 * boundValues + 50 * boundCharacters;
    }

    StepCost at(long rowCap) {
        // A key can also be NULL.
        long groups = axes.stream()
                .mapToLong(axis -> axis.buckets().size() + 1L)
                .reduce(1, (product, size) -> Math.min(rowCap, product * size));
        long distinct = measurements.stream()
                .filter(Measurement.Persons.class::isInstance)
                .count();
        long keyBytes = axes.stream().mapToLong(this::keyBytes).sum() + (axes.isEmpty() ? 0 : 8);
        long placing = (axes.isEmpty() ? 0 : 30)
                + keyBytes
                + axes.stream().mapToLong(this::scatterNanos).sum()
                + (groups > FEW_GROUPS ? 150 + 20L * measurements.size() : 0);
        long row = work.nanos()
                + placing
                + distinct * (300 + 2 * keyBytes)
                + measurements.stream().mapToLong(ScanCost::nanos).sum();
        long group = 500L * (axes.size() + measurements.size()) + 10 * keyBytes;
        long entries = measurements.stream().mapToLong(workload::length).sum();
        long bytes = (2L << 20)
                + planningNanos / 4
                + BATCH * (work.bytes() + 32L * work.values() + 32 * work.operands() + 4 * keyBytes)
                + 3 * groups * (32 + keyBytes + 32L * measurements.size())
                + 2 * distinct * rowCap * (40 + keyBytes);
        // One row can put its whole batch on the slower path of each value, operand and aggregate, and make a table
        // grow.
        long filtered = Stream.concat(
                        Stream.of(workload.where()), measurements.stream().map(Measurement::condition))
                .filter(condition -> !condition.equals(Constant.TRUE))
                .count();
        long batch = 1_000L * work.values()
                + 1_000 * work.operands()
                + 250 * work.members()
                + 8_000L * work.branches()
                + 4_000 * filtered
                + 7_000L * axes.size();
        long growth = 50 * ((groups > FEW_GROUPS ? groups : 0) + distinct * rowCap);
        // By chance, a person's group can lie in the way of others that have all the rows, and move more of them on.
        long collision = axes.isEmpty() ? 0 : StepCost.times(rowCap, 2 * (1 + groups / 16));
        return new StepCost(
                planningNanos + StepCost.times(rowCap, row) + groups * group + 10 * entries,
                bytes,
                workload.columns().dataset().maxRows() * (row + batch + (axes.isEmpty() ? 0 : group))
                        + growth
                        + collision);
    }

    private long keyBytes(Axis axis) {
        return 16 + (isLabel(axis) ? 4L * axis.value().type().maxLength() : 0);
    }

    private long scatterNanos(Axis axis) {
        return isLabel(axis) ? 400 + 3 * keyBytes(axis) : 10;
    }

    private boolean isLabel(Axis axis) {
        return axis.value().kind() == Kind.TEXT
                && workload.columns().category(axis.value()).isEmpty();
    }

    private static long nanos(Measurement measurement) {
        return (measurement instanceof Measurement.Sum sum ? sum.rowBound().bitLength() > 60 ? 100L : 20L : 2L)
                + (measurement.condition().equals(Constant.TRUE) ? 0 : 12);
    }
}
