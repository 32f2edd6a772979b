package io.sotto.query.expression;

import java.util.List;

/** A value from outside: in a row's expression a declared column, and in the answer's a key or an aggregate. */
public record Input(int index) implements Op {
    public static Expr of(int index, Type type) {
        return new Expr(new Input(index), List.of(), type, 1);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        throw new IllegalStateException("an input has no operands: Expr.evaluate looks it up");
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        String column = SqlWriter.column(index);
        return node.kind() == Kind.DATE ? SqlWriter.daysOf(column) : column;
    }
}
