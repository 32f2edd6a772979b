package io.sotto.query.expression;

import java.math.BigDecimal;

/** The absolute value. */
public record Absolute() implements Op {
    public static Expr of(Expr value) {
        Type type = value.type();
        BigDecimal nearestZero = type.clamp(BigDecimal.ZERO).abs();
        return Expr.of(new Absolute(), type.withBounds(nearestZero, type.magnitude()), value);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return operands.number(0).abs();
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return "abs(" + writer.write(node.operand(0)) + ")";
    }
}
