package io.sotto.query.answer;

import io.sotto.query.expression.Choice;
import io.sotto.query.expression.Comparison;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Quotient;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Interval;
import io.sotto.query.measure.Margins;
import io.sotto.query.measure.Selection;
import io.sotto.query.measure.Statistic;
import io.sotto.query.measure.Workload;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The 95% intervals of one column. Around aggregates they are carried through arithmetic and rounding by interval
 * arithmetic, and the aggregates of a column share its 5% chance of a miss.
 */
final class ColumnIntervals {
    private final Workload workload;
    private final Expr column;
    private final Map<Integer, Margins> margins = new HashMap<>();

    /** The parts of the column that hold noise. */
    private final Set<Expr> noisyParts = Collections.newSetFromMap(new IdentityHashMap<>());

    private ColumnIntervals(Workload workload, Expr column) {
        this.workload = workload;
        this.column = column;
    }

    /** Empty for a column with no noise, with a selection, or with noise behind a condition or in text. */
    static Optional<ColumnIntervals> of(Expr column, Workload workload, Calibration calibration) {
        ColumnIntervals intervals = new ColumnIntervals(workload, column);
        int keys = workload.keys().size();
        List<Integer> noisy = List.copyOf(column.inputs().tailSet(keys));
        for (int input : noisy) {
            Statistic statistic = workload.statistics().get(input - keys);
            if (statistic instanceof Selection) {
                return Optional.empty();
            }
            intervals.margins.put(input, calibration.margins(statistic, Margins.USUAL_MISS / noisy.size()));
        }
        return Optional.of(intervals)
                .filter(unused -> !noisy.isEmpty() && column.kind().isNumber() && intervals.carries(column));
    }

    /** Null where the interval has no bound, as for a divisor that could be zero. */
    @Nullable
    Interval at(Groups groups, int group) {
        Map<Integer, Interval> inputs = new HashMap<>();
        margins.forEach((input, margin) -> {
            int statistic = input - workload.keys().size();
            inputs.put(
                    input,
                    Objects.requireNonNull(
                            workload.statistics().get(statistic).interval(groups.reading(statistic, group), margin)));
        });
        return over(column, inputs, groups, group);
    }

    private boolean carries(Expr value) {
        if (value.inputs().stream().noneMatch(margins::containsKey)) {
            return true;
        }
        noisyParts.add(value);
        if (value.op() == Choice.COALESCE || isNullIf(value)) {
            return carries(guarded(value));
        }
        return value.op() instanceof Input
                || (value.op().monotone() && value.operands().stream().allMatch(this::carries));
    }

    /** NULLIF(x, c) for a constant c, which is bound as CASE WHEN x = c THEN NULL ELSE x END. */
    private static boolean isNullIf(Expr value) {
        return value.op() == Choice.CASE
                && value.operands().size() == 3
                && value.operand(1).isNull()
                && value.operand(0).op() == Comparison.EQUAL
                && value.operand(0).operand(0).equals(value.operand(2))
                && value.operand(0).operand(1).constant() instanceof BigDecimal;
    }

    /** The operand that COALESCE or NULLIF usually gives. */
    private static Expr guarded(Expr value) {
        return value.operand(value.op() == Choice.COALESCE ? 0 : 2);
    }

    private @Nullable Interval over(Expr value, Map<Integer, Interval> inputs, Groups groups, int group) {
        if (!noisyParts.contains(value)) {
            return groups.evaluate(value, group) instanceof BigDecimal exact ? new Interval(exact, exact) : null;
        }
        if (value.op() instanceof Input input) {
            return inputs.get(input.index());
        }
        if (value.op() instanceof Choice) {
            // An operand that has an interval is nowhere NULL within it, so COALESCE leaves it alone.
            Interval usual = over(guarded(value), inputs, groups, group);
            boolean mayBeNull = usual != null
                    && value.op() == Choice.CASE
                    && value.operand(0).operand(1).constant() instanceof BigDecimal excluded
                    && usual.including(excluded).equals(usual);
            return mayBeNull ? null : usual;
        }
        Interval first = over(value.operand(0), inputs, groups, group);
        Interval second = value.operands().size() == 1 ? first : over(value.operand(1), inputs, groups, group);
        if (first == null || second == null) {
            return null;
        }
        if (value.op() instanceof Quotient
                && second.low().signum() * second.high().signum() <= 0) {
            return null;
        }
        return atCorners(value, first, second);
    }

    private static @Nullable Interval atCorners(Expr value, Interval first, Interval second) {
        Interval hull = null;
        for (BigDecimal left : List.of(first.low(), first.high())) {
            for (BigDecimal right : List.of(second.low(), second.high())) {
                if (!(value.applyTo(new Object[] {left, right}) instanceof BigDecimal corner)) {
                    return null;
                }
                hull = hull == null ? new Interval(corner, corner) : hull.including(corner);
            }
        }
        return hull;
    }
}
