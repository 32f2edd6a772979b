package io.sotto.query.expression;

import java.math.BigDecimal;

/** Holds a number or date within bounds, and leaves NULL as it is. */
public record Clamp() implements Op {
    public static Expr of(Expr value, long low, long high) {
        Type type = value.type();
        Type limits = type.withBounds(BigDecimal.valueOf(low), BigDecimal.valueOf(high));
        Type clamped = type.withBounds(limits.clamp(type.min()), limits.clamp(type.max()));
        return clamped.equals(type) ? value : Expr.of(new Clamp(), clamped, value);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return result.clamp(operands.number(0));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return sql(writer.write(node.operand(0)), node.type());
    }

    static String sql(String value, Type bounds) {
        return "CASE WHEN " + value + " IS NOT NULL THEN " + SqlWriter.clamped(value, bounds) + " END";
    }

    @Override
    public boolean monotone() {
        return true;
    }
}
