package io.sotto.query.measure;

import io.sotto.core.mechanism.Sensitivity;
import io.sotto.query.expression.Columns;
import io.sotto.query.expression.Expr;
import io.sotto.query.refusal.Refusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that a query asks of the rows, whatever its epsilon. Groups are numbered with the last key varying fastest.
 *
 * @param measurements the distinct measurements behind the statistics
 */
public record Workload(
        Columns columns,
        int parties,
        Expr where,
        List<Axis> keys,
        List<Statistic> statistics,
        List<Measurement> measurements) {
    public static final int MAX_GROUPS = 1_000_000;

    /** At 16 bytes an entry, and a few copies of each in flight, this fits a party's heap of 512 MB. */
    static final int MAX_ENTRIES = 2_000_000;

    public static Workload of(Columns columns, int parties, Expr where, List<Axis> keys, List<Statistic> asked) {
        List<Measurement> taken = measurementsOf(asked);
        List<Statistic> statistics =
                asked.stream().map(each -> each.reusing(taken)).toList();
        Workload workload =
                new Workload(columns, parties, where, List.copyOf(keys), statistics, measurementsOf(statistics));
        workload.checkLimits();
        return workload;
    }

    /** How many groups some keys make. */
    public static int groupsOf(List<Axis> keys) {
        long groups = 1;
        for (Axis key : keys) {
            groups *= key.buckets().size();
            if (groups > MAX_GROUPS) {
                throw Refusal.overLimit("GROUP BY makes at least " + groups + " groups, one for every declared value,"
                        + " and the limit is " + MAX_GROUPS + ". Use fewer keys or wider buckets.");
            }
        }
        return (int) groups;
    }

    public int groups() {
        return groupsOf(keys);
    }

    /** One statement for all plain measurements, and one for each that has bins. */
    public List<Scan> scans() {
        List<Scan> scans = new ArrayList<>();
        List<Integer> plain = IntStream.range(0, measurements.size())
                .filter(index -> measurements.get(index).bins().isEmpty())
                .boxed()
                .toList();
        if (!plain.isEmpty()) {
            scans.add(new Scan(this, keys, plain));
        }
        for (int index = 0; index < measurements.size(); index++) {
            List<Axis> axes = new ArrayList<>(keys);
            measurements.get(index).bins().ifPresent(axes::add);
            if (axes.size() > keys.size()) {
                scans.add(new Scan(this, axes, List.of(index)));
            }
        }
        return List.copyOf(scans);
    }

    long length(Measurement measurement) {
        return (long) groups()
                * measurement.bins().map(bins -> bins.buckets().size()).orElse(1);
    }

    /** Each of a person's rows falls in one entry at most, and moves it by the row bound at most. */
    Sensitivity sensitivity(Measurement measurement) {
        long rows = columns.dataset()
                .privacyUnit()
                .map(unit -> (long) unit.maxRows() * unit.holders(parties))
                .orElse(1L);
        long cells = Math.min(rows, length(measurement));
        long contributions = measurement instanceof Measurement.Persons ? cells : rows;
        return new Sensitivity(measurement.rowBound().multiply(BigInteger.valueOf(contributions)), cells);
    }

    private void checkLimits() {
        long entries = measurements.stream().mapToLong(this::length).sum();
        if (entries > MAX_ENTRIES) {
            throw Refusal.overLimit("The query measures " + entries + " numbers over its " + groups()
                    + " groups, and the limit is " + MAX_ENTRIES + ". Use fewer groups or fewer aggregates.");
        }
        long passes = 1
                + measurements.stream().filter(each -> each.bins().isPresent()).count();
        Expr.requireAffordable(passes
                        * (where.cost()
                                + keys.stream()
                                        .mapToLong(key -> key.value().cost())
                                        .sum())
                + measurements.stream().mapToLong(Measurement::cost).sum());
    }

    private static List<Measurement> measurementsOf(List<Statistic> statistics) {
        return statistics.stream()
                .flatMap(each -> each.measurements().stream())
                .distinct()
                .toList();
    }
}
