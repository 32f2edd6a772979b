package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The same number as another kind or with more decimal places: a truth as 0 or 1, a date as its days, and back. */
public record Relabel() implements Op {
    public static Expr as(Expr value, Kind kind) {
        return as(value, kind, value.type().scale());
    }

    public static Expr as(Expr value, Kind kind, int scale) {
        Type type = value.type();
        if (type.kind() == kind && type.scale() == scale) {
            return value;
        }
        return Expr.of(new Relabel(), new Type(kind, scale, type.min(), type.max(), false), value);
    }

    @Override
    public BigDecimal apply(Operands operands, Type result) {
        return operands.number(0);
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return writer.units(node.operand(0), node.type().scale(), BigInteger.ZERO);
    }

    @Override
    public boolean monotone() {
        return true;
    }
}
