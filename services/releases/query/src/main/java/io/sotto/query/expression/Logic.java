package io.sotto.query.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL's three-valued logic, in which NULL is unknown. */
public enum Logic implements Op {
    AND,
    OR,
    NOT,
    IS_NULL,
    /** Whether the first operand equals any of the others. */
    IN;

    public static Expr and(List<Expr> conditions) {
        List<Expr> needed = conditions.stream()
                .filter(condition -> !condition.equals(Constant.TRUE))
                .toList();
        return needed.size() > 1 ? AND.of(needed) : needed.stream().findFirst().orElse(Constant.TRUE);
    }

    public static Expr isNull(Expr value) {
        return value.type().nullable() ? Expr.of(IS_NULL, Type.bool(), value) : Constant.FALSE;
    }

    public static Expr isPresent(Expr value) {
        return not(isNull(value));
    }

    public static Expr not(Expr condition) {
        return NOT.of(List.of(condition));
    }

    public Expr of(List<Expr> operands) {
        boolean nullable = operands.stream().anyMatch(operand -> operand.type().nullable());
        return Expr.of(this, Type.bool().withNullable(nullable), operands);
    }

    @Override
    public boolean strict() {
        return this == NOT;
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        Object first = operands.get(0);
        return switch (this) {
            case NOT -> Values.of(!Values.isTrue(first));
            case IS_NULL -> Values.of(first == null);
            case AND -> decide(operands, 0, Values.of(false), false);
            case OR -> decide(operands, 0, Values.of(true), true);
            case IN -> first == null ? null : decide(operands, 1, first, true);
        };
    }

    /** The verdict if any operand is the decisive value; else unknown if any is unknown; else its opposite. */
    private static @Nullable Object decide(Operands operands, int from, Object decisive, boolean verdict) {
        boolean unknown = false;
        for (int i = from; i < operands.size(); i++) {
            Object value = operands.get(i);
            if (value != null && Values.compare(value, decisive) == 0) {
                return Values.of(verdict);
            }
            unknown |= value == null;
        }
        return unknown ? null : Values.of(!verdict);
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        List<String> operands = writer.alike(node.operands());
        String first = operands.get(0);
        return switch (this) {
            case NOT -> "(NOT " + first + ")";
            case IS_NULL -> "(" + first + " IS NULL)";
            case AND, OR -> "(" + String.join(" " + name() + " ", operands) + ")";
            // DuckDB may repeat the left side for each member.
            case IN ->
                "(" + writer.namedAsWide(first) + " IN (" + String.join(", ", operands.subList(1, operands.size()))
                        + "))";
        };
    }
}
