package io.sotto.query.expression;

import java.util.List;

/** Compares two values of one kind. */
public enum Comparison implements Op {
    EQUAL("="),
    UNEQUAL("<>"),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public Expr of(Expr left, Expr right) {
        return Expr.of(this, Type.bool(), left, right);
    }

    /** Whether this holds for a left operand that is below (negative), at (zero) or above (positive) the right. */
    boolean holds(int order) {
        return switch (this) {
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
        };
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return Values.of(holds(Values.compare(operands.present(0), operands.present(1))));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        List<String> sides = writer.alike(node.operands());
        return "(" + sides.get(0) + " " + symbol + " " + sides.get(1) + ")";
    }
}
