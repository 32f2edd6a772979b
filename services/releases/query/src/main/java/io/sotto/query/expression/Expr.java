package io.sotto.query.expression;

import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A typed expression. Two that are equal have the same value on every row.
 *
 * @param cost the work of evaluating it once, where 1 is about one addition
 * @param depth the longest chain of operations in it
 */
public record Expr(Op op, List<Expr> operands, Type type, long cost, int depth) {
    /** The most work that a query may spend on one row. */
    private static final long MAX_COST = 50_000;

    /** Functions such as CONCAT expand into chains, which the stacks of Java and DuckDB both have to hold. */
    private static final int MAX_DEPTH = 100;

    /** Gives each {@link Input} its value. */
    public interface Inputs {
        @Nullable
        Object valueOf(int index);
    }

    /** An operation on operands, worked out at once where they are all constant. */
    static Expr of(Op op, Type type, List<Expr> operands) {
        if (op.strict() && operands.stream().anyMatch(Expr::isNull)) {
            return Constant.of(null, type.kind());
        }
        long cost = op.cost(type, operands)
                + operands.stream().mapToLong(Expr::cost).sum();
        requireAffordable(cost);
        int depth = 1 + operands.stream().mapToInt(Expr::depth).max().orElse(0);
        if (depth > MAX_DEPTH) {
            throw SqlRefusal.overLimit("An expression is more than " + MAX_DEPTH + " operations deep. Simplify it.");
        }
        boolean nullable =
                type.nullable() || (op.strict() && operands.stream().anyMatch(operand -> operand.type.nullable()));
        Expr node = new Expr(op, List.copyOf(operands), type.withNullable(nullable), cost, depth);
        return operands.stream().allMatch(Expr::isConstant)
                ? Constant.of(node.evaluate(index -> null), type.kind())
                : node;
    }

    static Expr of(Op op, Type type, Expr... operands) {
        return of(op, type, List.of(operands));
    }

    static Expr leaf(Op op, Type type) {
        return new Expr(op, List.of(), type, 1, 0);
    }

    public static void requireAffordable(long cost) {
        if (cost > MAX_COST) {
            throw SqlRefusal.overLimit("The query does too much work on each row. Use fewer or simpler expressions,"
                    + " above all on text.");
        }
    }

    public Kind kind() {
        return type.kind();
    }

    public Expr operand(int index) {
        return operands.get(index);
    }

    public boolean isConstant() {
        return op instanceof Constant;
    }

    public boolean isNull() {
        return op instanceof Constant constant && constant.value() == null;
    }

    /** The value if this is a constant other than NULL. */
    public @Nullable Object constant() {
        return op instanceof Constant constant ? constant.value() : null;
    }

    /** The inputs that this depends on. */
    public SortedSet<Integer> inputs() {
        SortedSet<Integer> found = new TreeSet<>();
        collectInputs(found);
        return found;
    }

    public @Nullable Object evaluate(Inputs inputs) {
        if (op instanceof Input input) {
            return inputs.valueOf(input.index());
        }
        @Nullable Object[] values = new Object[operands.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = operands.get(i).evaluate(inputs);
            if (values[i] == null && op.strict()) {
                return null;
            }
        }
        return applyTo(values);
    }

    /** The last operation alone, on given values of its operands. */
    public @Nullable Object applyTo(@Nullable Object[] values) {
        Object result = op.apply(new Operands(values), type);
        return result instanceof BigDecimal number ? number.setScale(type.scale()) : result;
    }

    /** Part of a plan's canonical form. */
    @Override
    public String toString() {
        return op + ":" + type.kind() + "[" + type.min() + "," + type.max() + "]" + operands;
    }

    private void collectInputs(SortedSet<Integer> found) {
        if (op instanceof Input input) {
            found.add(input.index());
        }
        operands.forEach(operand -> operand.collectInputs(found));
    }
}
