package io.sotto.query.measure;

import io.sotto.dataset.StepCost;
import io.sotto.dataset.StoredRows;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.SqlWriter;
import io.sotto.query.expression.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One DuckDB statement over a holder's rows. Each result row has {@link #keyCount} keys, and then an integer, or NULL
 * for 0, for each of {@link #mechanisms}.
 */
public final class Scan {
    private final List<Axis> axes;
    private final List<Integer> mechanisms;
    private final String sql;
    private final List<Object> parameters;
    private final ScanCost cost;

    /** For each axis, whether it is a category column, which is stored as the position of its value. */
    private final List<Boolean> positional;

    Scan(Workload workload, List<Axis> axes, List<Integer> mechanisms) {
        this.axes = List.copyOf(axes);
        this.mechanisms = mechanisms;
        this.positional = axes.stream()
                .map(axis -> workload.columns().category(axis.value()).isPresent())
                .toList();
        SqlWriter writer = new SqlWriter(workload.columns());
        List<String> selected = new ArrayList<>();
        for (Axis axis : axes) {
            selected.add(
                    positional.get(selected.size()) && axis.value().op() instanceof Input column
                            ? StoredRows.column(column.index())
                            : writer.write(axis.value()));
        }
        List<Measurement> measurements =
                mechanisms.stream().map(workload.measurements()::get).toList();
        for (Measurement measurement : measurements) {
            selected.add(
                    measurement.aggregate(writer) + clause(" FILTER (WHERE ", measurement.condition(), ")", writer));
        }
        String where = clause(" WHERE ", workload.where(), "", writer);
        this.parameters = writer.parameters();
        this.sql = writer.statement(String.join(", ", selected), where + groupBy(selected));
        this.cost = new ScanCost(
                workload,
                this.axes,
                measurements,
                writer.work(),
                ScanCost.planningNanos(sql, writer.work(), boundValues().count(), characters()));
    }

    public String sql() {
        return sql;
    }

    /**
     * The values of $1, $2 and so on: each a String, Long or BigInteger, or a list of strings and nulls. If there are
     * keys, the last is a new secret for the {@link Scatter}.
     */
    public List<Object> parameters() {
        return axes.isEmpty()
                ? parameters
                : Stream.concat(parameters.stream(), Stream.of(Scatter.newSecret()))
                        .toList();
    }

    /** The most that it takes on a table of up to so many rows. */
    public StepCost cost(long rowCap) {
        return cost.at(rowCap);
    }

    public int keyCount() {
        return axes.size();
    }

    /** The positions, among the plan's mechanisms, of those that this statement feeds. */
    public List<Integer> mechanisms() {
        return mechanisms;
    }

    /** The entry that a result row with these keys belongs to, or -1 if a key is NULL or not among the groups. */
    public int entry(@Nullable Object[] keys) {
        int entry = 0;
        for (int i = 0; i < axes.size(); i++) {
            Object key = keys[i];
            int size = axes.get(i).buckets().size();
            int bucket = key == null ? -1 : positional.get(i) ? ((Number) key).intValue() : bucket(axes.get(i), key);
            if (bucket < 0 || bucket >= size) {
                return -1;
            }
            entry = entry * size + bucket;
        }
        return entry;
    }

    /** Part of a plan's canonical form. */
    @Override
    public String toString() {
        return "scan " + sql + "\nwith " + Values.canonical(parameters) + "\nover "
                + axes.stream().map(Axis::buckets).toList() + "\ninto " + mechanisms;
    }

    /** The characters in its labels and bound values, which a plan holds and its canonical form repeats. */
    long characters() {
        return Stream.concat(axes.stream().flatMap(Axis::labels), boundValues())
                .mapToLong(each -> each instanceof String text ? text.length() : 0)
                .sum();
    }

    private String groupBy(List<String> selected) {
        StringBuilder clause = new StringBuilder(" GROUP BY ");
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            clause.append(i + 1).append(", ");
            boolean isLabel = axes.get(i).value().kind() == Kind.TEXT && !positional.get(i);
            parts.add(Scatter.part(selected.get(i), isLabel, parameters.size() + 1));
        }
        return axes.isEmpty() ? "" : clause + Scatter.key(parts);
    }

    private Stream<?> boundValues() {
        return parameters.stream().flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each));
    }

    private static int bucket(Axis axis, Object key) {
        int scale = axis.value().type().scale();
        Object value = key;
        if (key instanceof Boolean truth) {
            value = Values.of(truth);
        } else if (key instanceof BigInteger units) {
            value = new BigDecimal(units, scale);
        } else if (key instanceof Number units) {
            value = BigDecimal.valueOf(units.longValue(), scale);
        }
        return axis.buckets().indexOf(value);
    }

    private static String clause(String before, Expr condition, String after, SqlWriter writer) {
        return condition.equals(Constant.TRUE) ? "" : before + writer.write(condition) + after;
    }
}
