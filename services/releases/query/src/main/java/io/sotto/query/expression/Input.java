package io.sotto.query.expression;

import io.sotto.dataset.StoredRows;

/** A value from outside: in a row's expression a declared column, and in the answer's a key or an aggregate. */
public record Input(int index) implements Op {
    public static Expr of(int index, Type type) {
        return Expr.leaf(new Input(index), type);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        throw new IllegalStateException("an input has no operands: Expr.evaluate looks it up");
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        String column = StoredRows.column(index);
        return node.kind() == Kind.DATE ? SqlWriter.daysOf(column) : column;
    }
}
