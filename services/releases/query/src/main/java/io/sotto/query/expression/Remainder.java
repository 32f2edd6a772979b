package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** SQL's {@code %}, which has the sign of the dividend. A divisor of zero gives NULL. */
public record Remainder() implements Op {
    public static Expr of(Expr dividend, Expr divisor) {
        Type a = dividend.type();
        int scale = Math.max(a.scale(), divisor.type().scale());
        BigDecimal largest = divisor.type()
                .magnitude()
                .subtract(BigDecimal.valueOf(1, scale))
                .max(BigDecimal.ZERO);
        BigDecimal low = a.min().signum() < 0 ? a.min().max(largest.negate()) : BigDecimal.ZERO;
        BigDecimal high = a.max().signum() > 0 ? a.max().min(largest) : BigDecimal.ZERO;
        Type type =
                new Type(Arithmetic.kindOf(dividend, divisor), scale, low, high, Quotient.mayBeZero(divisor.type()));
        return Expr.of(new Remainder(), type, dividend, divisor);
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        BigDecimal divisor = operands.number(1);
        return divisor.signum() == 0 ? null : operands.number(0).remainder(divisor);
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        int scale = node.type().scale();
        return "(" + writer.units(node.operand(0), scale, BigInteger.ZERO) + " % "
                + writer.divisor(node.operand(1), scale) + ")";
    }
}
