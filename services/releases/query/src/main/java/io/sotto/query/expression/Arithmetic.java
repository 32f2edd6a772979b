package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** Exact sums, differences and products of numbers. */
public enum Arithmetic implements Op {
    ADD,
    SUBTRACT,
    MULTIPLY;

    public Expr of(Expr left, Expr right) {
        Type a = left.type();
        Type b = right.type();
        int scale = this == MULTIPLY ? a.scale() + b.scale() : Math.max(a.scale(), b.scale());
        List<BigDecimal> corners = corners(a, List.of(b.min(), b.max()), this::exact);
        return Expr.of(this, Type.spanning(kindOf(left, right), scale, corners), left, right);
    }

    static Kind kindOf(Expr left, Expr right) {
        return left.kind() == Kind.INTEGER && right.kind() == Kind.INTEGER ? Kind.INTEGER : Kind.DECIMAL;
    }

    /** An operation at both ends of the left operand's range, with each of the given right operands. */
    static List<BigDecimal> corners(Type left, List<BigDecimal> rights, BinaryOperator<BigDecimal> operation) {
        List<BigDecimal> results = new ArrayList<>();
        for (BigDecimal right : rights) {
            results.add(operation.apply(left.min(), right));
            results.add(operation.apply(left.max(), right));
        }
        return results;
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return exact(operands.number(0), operands.number(1));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        BigInteger reach = node.type().magnitudeUnits();
        List<String> operands = node.operands().stream()
                .map(operand -> writer.units(
                        operand, (this == MULTIPLY ? operand : node).type().scale(), reach))
                .toList();
        String symbol = switch (this) {
            case ADD -> " + ";
            case SUBTRACT -> " - ";
            case MULTIPLY -> " * ";
        };
        return "(" + String.join(symbol, operands) + ")";
    }

    @Override
    public boolean monotone() {
        return true;
    }

    private BigDecimal exact(BigDecimal left, BigDecimal right) {
        return switch (this) {
            case ADD -> left.add(right);
            case SUBTRACT -> left.subtract(right);
            case MULTIPLY -> left.multiply(right);
        };
    }
}
