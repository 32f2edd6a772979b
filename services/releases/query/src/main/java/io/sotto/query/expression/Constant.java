package io.sotto.query.expression;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A literal, or an expression of literals. It reaches DuckDB as a bound value. */
public record Constant(@Nullable Object value) implements Op {
    public static final Expr TRUE = of(BigDecimal.ONE, Kind.BOOLEAN);
    public static final Expr FALSE = of(BigDecimal.ZERO, Kind.BOOLEAN);
    public static final Expr NULL = of(null, Kind.NULL);

    public static Expr of(@Nullable Object value, Kind kind) {
        if (value instanceof BigDecimal number) {
            Type type = new Type(kind, Math.max(0, number.scale()), number, number, false);
            return Expr.leaf(new Constant(type.min()), type);
        }
        Type type = value instanceof String text
                ? Type.text(Values.length(text))
                : Type.whole(kind, 0, 0).withNullable(true);
        return Expr.leaf(new Constant(value), type);
    }

    public static Expr integer(long value) {
        return of(BigDecimal.valueOf(value), Kind.INTEGER);
    }

    public static Expr text(String value) {
        return of(value, Kind.TEXT);
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        return value;
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return writer.bind(value, node.type());
    }

    @Override
    public String toString() {
        return Values.canonical(value);
    }
}
