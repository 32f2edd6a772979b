package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Writes a number in plain digits, with all its decimal places. */
public record ToText() implements Op {
    public static Expr of(Expr number) {
        Type type = number.type();
        return Expr.of(new ToText(), Type.text(type.magnitude().toPlainString().length() + 1L), number);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return operands.number(0).toPlainString();
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        int scale = node.operand(0).type().scale();
        BigInteger one = BigDecimal.ONE.setScale(scale).unscaledValue();
        String units = writer.units(node.operand(0), scale, one);
        if (scale == 0) {
            return units + "::VARCHAR";
        }
        String sign = writer.named("CASE WHEN " + units + " < 0 THEN '-' ELSE '' END");
        return "(%4$s || (abs(%1$s) // %2$s)::VARCHAR || '.' || lpad((abs(%1$s) %% %2$s)::VARCHAR, %3$s, '0'))"
                .formatted(units, one.toString(), Integer.toString(scale), sign);
    }
}
