package io.sotto.query.binding;

import io.sotto.query.expression.Expr;
import io.sotto.query.measure.Workload;
import java.util.List;

/**
 * A query with its meaning settled: what to measure, and what to make of the noisy result. The inputs of its
 * expressions are the workload's keys, then its statistics.
 *
 * @param labels each statistic as the analyst wrote it
 */
public record BoundQuery(
        Workload workload,
        List<String> labels,
        List<Output> outputs,
        Expr having,
        List<Sort> order,
        long offset,
        long limit) {

    /** A column of the answer. No two have the same name. */
    public record Output(String name, Expr value) {}

    /** An entry of ORDER BY. */
    public record Sort(Expr value, boolean descending, boolean nullsFirst) {}
}
