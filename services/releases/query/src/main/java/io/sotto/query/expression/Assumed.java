package io.sotto.query.expression;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column as an aggregate sees it behind a condition: after {@code WHERE cost < 100} it is present and below 100, so
 * its sum needs less noise. The value is forced into those bounds, so they hold even on the rows that are left out.
 */
public record Assumed() implements Op {
    /** The columns that are known better in the rows where all the conditions are true, by their index. */
    public static Map<Integer, Expr> given(List<Expr> conditions) {
        Map<Integer, Type> known = new HashMap<>();
        conditions.forEach(condition -> learn(condition, known));
        Map<Integer, Expr> columns = new HashMap<>();
        conditions.forEach(condition -> collect(condition, known, columns));
        return columns;
    }

    private static void learn(Expr condition, Map<Integer, Type> known) {
        if (condition.op() == Logic.AND) {
            condition.operands().forEach(part -> learn(part, known));
            return;
        }
        boolean isNotNull = condition.op() == Logic.NOT && condition.operand(0).op() == Logic.IS_NULL;
        present(isNotNull ? condition.operand(0).operand(0) : condition, known);
        if (condition.op() instanceof Comparison comparison) {
            compared(
                    condition.operand(0),
                    condition.operand(1),
                    comparison.holds(-1),
                    comparison.holds(0),
                    comparison.holds(1),
                    known);
            compared(
                    condition.operand(1),
                    condition.operand(0),
                    comparison.holds(1),
                    comparison.holds(0),
                    comparison.holds(-1),
                    known);
        } else if (condition.op() == Logic.IN) {
            present(condition.operand(0), known);
            List<BigDecimal> ends = condition.operands().stream()
                    .skip(1)
                    .flatMap(listed ->
                            Stream.of(listed.type().min(), listed.type().max()))
                    .toList();
            narrow(condition.operand(0), Collections.min(ends), Collections.max(ends), known);
        }
    }

    /** A value that is not NULL has no NULL under its strict operations. */
    private static void present(Expr value, Map<Integer, Type> known) {
        if (value.op() instanceof Input input) {
            if (value.kind().isNumber() || value.kind() == Kind.DATE) {
                known.putIfAbsent(input.index(), value.type().withNullable(false));
            }
        } else if (value.op().strict()) {
            value.operands().forEach(operand -> present(operand, known));
        }
    }

    private static void compared(
            Expr column,
            Expr other,
            boolean mayBeBelow,
            boolean mayEqual,
            boolean mayBeAbove,
            Map<Integer, Type> known) {
        Type own = column.type();
        BigDecimal gap =
                mayEqual ? BigDecimal.ZERO : own.unit().min(other.type().unit());
        narrow(
                column,
                mayBeBelow ? own.min() : other.type().min().add(gap),
                mayBeAbove ? own.max() : other.type().max().subtract(gap),
                known);
    }

    private static void narrow(Expr column, BigDecimal low, BigDecimal high, Map<Integer, Type> known) {
        if (column.op() instanceof Input input) {
            known.computeIfPresent(input.index(), (index, type) -> {
                Type narrowed = type.withBounds(type.min().max(low), type.max().min(high));
                // A condition that no row can meet is answered like any other.
                return narrowed.min().compareTo(narrowed.max()) <= 0 ? narrowed : type;
            });
        }
    }

    private static void collect(Expr value, Map<Integer, Type> known, Map<Integer, Expr> columns) {
        if (value.op() instanceof Input input && known.containsKey(input.index())) {
            columns.put(input.index(), Expr.of(new Assumed(), Objects.requireNonNull(known.get(input.index())), value));
        }
        value.operands().forEach(operand -> collect(operand, known, columns));
    }

    @Override
    public boolean strict() {
        return false;
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        return operands.get(0) instanceof BigDecimal value ? result.clamp(value) : result.min();
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return SqlWriter.clamped(writer.write(node.operand(0)), node.type());
    }
}
