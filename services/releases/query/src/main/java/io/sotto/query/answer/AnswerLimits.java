package io.sotto.query.answer;

import io.sotto.query.binding.BoundQuery;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Kind;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Selection;
import io.sotto.query.measure.Statistic;
import io.sotto.query.refusal.SqlRefusal;
import java.util.List;
import java.util.Optional;

/** Bounds the size of an answer and the work of making it. Both come after the charge, so they are checked before it. */
record AnswerLimits(BoundQuery query, Calibration calibration) {
    private static final long MAX_WORK = 200_000_000;

    /** The gateway holds an answer a few times over, and it must fit one message. */
    private static final long MAX_BYTES = 100_000_000;

    /** One sort key is held for every group at once. */
    private static final long MAX_SORT_KEY_BYTES = 64_000_000;

    /** JSON may write a character as two escapes of six bytes. */
    private static final int WIDEST_CHARACTER = 12;

    private static final int COMPARISONS_PER_GROUP = 20;

    /** An interval takes each operation at four corners. */
    private static final int INTERVAL_WORK = 4;

    /** Gives the most bytes that the answer takes as JSON. */
    long check() {
        long groups = query.workload().groups();
        long rows = Math.min(groups, query.limit());
        List<Expr> shown =
                query.outputs().stream().map(BoundQuery.Output::value).toList();
        long work = groups * work(List.of(query.having())) + rows * work(shown);
        long bytes = rows * "[],".length();
        for (Expr column : shown) {
            boolean hasIntervals =
                    ColumnIntervals.of(column, query.workload(), calibration).isPresent();
            long values = statistic(column)
                    .map(Statistic::valuesPerGroup)
                    .filter(listed -> listed > 0)
                    .orElse(hasIntervals ? 3 : 1);
            bytes += rows * (values * (width(column) + 1) + (values > 1 ? "[]".length() : 0));
            work += hasIntervals ? rows * INTERVAL_WORK * work(List.of(column)) : 0;
        }
        long largestKey = 0;
        for (BoundQuery.Sort sort : query.order()) {
            Expr key = sort.value();
            work += groups * (work(List.of(key)) + COMPARISONS_PER_GROUP * (1 + length(key) / 64));
            // A label that is sorted as it stands is not copied.
            largestKey = Math.max(
                    largestKey,
                    key.op() instanceof Input ? 0 : key.kind() == Kind.TEXT ? 4 * length(key) : length(key) / 2);
        }
        if (work > MAX_WORK || bytes > MAX_BYTES || groups * largestKey > MAX_SORT_KEY_BYTES) {
            throw SqlRefusal.overLimit("The answer is too large for its " + groups
                    + " groups. Use fewer groups, fewer or simpler columns and sort keys, or a LIMIT.");
        }
        // A name heads its column, and its intervals or rank error.
        return bytes
                + 2
                        * query.outputs().stream()
                                .mapToLong(output -> bytes(output.name()))
                                .sum();
    }

    /** For expressions that are evaluated together, and so share each group's statistics. */
    private long work(List<Expr> values) {
        int keys = query.workload().keys().size();
        return values.stream().mapToLong(AnswerLimits::operations).sum()
                + values.stream()
                        .flatMap(value -> value.inputs().tailSet(keys).stream())
                        .distinct()
                        .mapToLong(input ->
                                query.workload().statistics().get(input - keys).work())
                        .sum();
    }

    /** Unlike DuckDB's, this arithmetic slows with the length of its numbers. */
    private static long operations(Expr value) {
        return value.operands().isEmpty()
                ? 1
                : value.op().cost(value.type(), value.operands())
                        + value.operands().stream()
                                .mapToLong(operand -> operations(operand) + length(operand) / 16)
                                .sum()
                        + length(value) / 16;
    }

    /** The most characters or digits that its type allows. */
    private static long length(Expr value) {
        return value.kind() == Kind.TEXT
                ? value.type().maxLength()
                : value.type().magnitude().toPlainString().length();
    }

    /** The most bytes that one value takes in JSON. */
    private long width(Expr value) {
        return switch (value.kind()) {
            case TEXT ->
                4
                        + axis(value)
                                .map(axis -> axis.labels()
                                        .mapToLong(AnswerLimits::bytes)
                                        .max()
                                        .orElse(0))
                                .orElse(WIDEST_CHARACTER * length(value));
            case INTEGER, DECIMAL ->
                Math.max(
                        value.type().nullable() ? "null".length() : 0,
                        (value.type().min().signum() < 0 ? 1 : 0)
                                + statistic(value)
                                        .map(calibration::magnitude)
                                        .orElse(value.type().magnitude())
                                        .toPlainString()
                                        .length());
            case DATE -> "'+10000-01-01'".length();
            case BOOLEAN, NULL -> "false".length();
        };
    }

    private static long bytes(String label) {
        return label.chars()
                .mapToLong(unit -> unit < ' ' || Character.isSurrogate((char) unit)
                        ? WIDEST_CHARACTER / 2
                        : unit > '~' || unit == '"' || unit == '\\' ? 3 : 1)
                .sum();
    }

    /** The list that a value comes from, if it is a key or a selection and nothing more. */
    private Optional<Axis> axis(Expr value) {
        List<Axis> keys = query.workload().keys();
        if (value.op() instanceof Input input && input.index() < keys.size()) {
            return Optional.of(keys.get(input.index()));
        }
        return statistic(value)
                .map(each -> each instanceof Selection selection
                        ? selection.histogram().candidates()
                        : null);
    }

    private Optional<Statistic> statistic(Expr value) {
        int keys = query.workload().keys().size();
        return value.op() instanceof Input input && input.index() >= keys
                ? Optional.of(query.workload().statistics().get(input.index() - keys))
                : Optional.empty();
    }
}
