package io.sotto.query.measure;

import io.sotto.core.mechanism.Sensitivity;
import io.sotto.query.expression.Columns;
import io.sotto.query.expression.Expr;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that a query asks of the rows, whatever its epsilon. Groups are numbered with the last key varying fastest.
 *
 * @param measurements the distinct measurements behind the statistics, with the histograms last
 */
public record Workload(
        Columns columns,
        int parties,
        Expr where,
        List<Axis> keys,
        List<Statistic> statistics,
        List<Measurement> measurements) {
    private static final int MAX_GROUPS = 1_000_000;

    /** At 16 bytes an entry, and a few copies of each in flight, this fits a party's heap of 512 MB. */
    private static final int MAX_ENTRIES = 2_000_000;

    /** Over all groups and choices. A candidate is far more secure work than a noisy number. */
    private static final int MAX_CANDIDATES = 200_000;

    /** Over all statements, each of which has its own copy of the labels. */
    private static final long MAX_LABEL_CHARACTERS = 20_000_000;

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
                throw SqlRefusal.overLimit(
                        "GROUP BY makes at least " + groups + " groups, one for every declared value,"
                                + " and the limit is " + MAX_GROUPS + ". Use fewer keys or wider buckets.");
            }
        }
        return (int) groups;
    }

    public int groups() {
        return groupsOf(keys);
    }

    /** One statement for all the totals, and one for all the histograms over the same candidates. */
    public List<Scan> scans() {
        Map<List<Axis>, List<Integer>> byAxes = new LinkedHashMap<>();
        for (int index = 0; index < measurements.size(); index++) {
            byAxes.computeIfAbsent(axes(measurements.get(index)), axes -> new ArrayList<>())
                    .add(index);
        }
        List<Scan> scans = new ArrayList<>();
        long characters = 0;
        for (Map.Entry<List<Axis>, List<Integer>> entry : byAxes.entrySet()) {
            Scan scan = new Scan(this, entry.getKey(), List.copyOf(entry.getValue()));
            characters += scan.characters();
            if (characters > MAX_LABEL_CHARACTERS) {
                throw SqlRefusal.overLimit(
                        "The query's labels are too many or too long. Use shorter ones, or fewer groups.");
            }
            scans.add(scan);
        }
        return List.copyOf(scans);
    }

    long length(Measurement measurement) {
        return axes(measurement).stream()
                .mapToLong(axis -> axis.buckets().size())
                .reduce(1, Math::multiplyExact);
    }

    private List<Axis> axes(Measurement measurement) {
        List<Axis> axes = new ArrayList<>(keys);
        if (measurement instanceof Histogram histogram) {
            axes.add(histogram.candidates());
        }
        return axes;
    }

    /** Each of a person's rows falls in one entry at most, and moves it by the row bound at most. */
    Sensitivity sensitivity(Measurement measurement) {
        long rows = columns.dataset().rowsPerPerson(parties);
        long cells = Math.min(rows, length(measurement));
        long contributions = measurement instanceof Measurement.Persons ? cells : rows;
        return new Sensitivity(measurement.rowBound().multiply(BigInteger.valueOf(contributions)), cells);
    }

    /** The candidates that its selections weigh, over all groups and choices. */
    long candidates() {
        return measurements.stream()
                .mapToLong(each -> each instanceof Histogram histogram ? length(histogram) * histogram.choices() : 0)
                .sum();
    }

    private void checkLimits() {
        long entries = measurements.stream().mapToLong(this::length).sum();
        if (entries > MAX_ENTRIES) {
            throw SqlRefusal.overLimit("The query measures " + entries + " numbers over its " + groups()
                    + " groups, and the limit is " + MAX_ENTRIES + ". Use fewer groups or fewer aggregates.");
        }
        long candidates = candidates();
        if (candidates > MAX_CANDIDATES) {
            throw SqlRefusal.overLimit("The query's medians, quantiles, MODE and TOP_K weigh " + candidates
                    + " candidates over its " + groups() + " groups, and the limit is " + MAX_CANDIDATES
                    + ". Use fewer groups, or ROUND the values.");
        }
        long passes = measurements.stream().map(this::axes).distinct().count();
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
                .sorted(Comparator.comparing(each -> each instanceof Histogram))
                .toList();
    }
}
