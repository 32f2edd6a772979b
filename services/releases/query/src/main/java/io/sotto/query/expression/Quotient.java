package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Division and rounding, in integers alone. Dividing by zero gives NULL.
 *
 * @param rounding DOWN, FLOOR, CEILING or HALF_UP
 * @param provisional whether Sotto chose the scale, so that a rounding asked for around it can take its place
 */
public record Quotient(RoundingMode rounding, boolean provisional) implements Op {
    private static final int MIN_PLACES = 6;
    private static final int MAX_PLACES = 12;

    /** SQL's {@code /}: integers give an integer, cut towards zero. */
    public static Expr divide(Expr dividend, Expr divisor) {
        if (Arithmetic.kindOf(dividend, divisor) == Kind.INTEGER) {
            return rounded(dividend, divisor, RoundingMode.DOWN);
        }
        if (divisor.constant() instanceof BigDecimal constant && hasExactReciprocal(constant)) {
            return Arithmetic.MULTIPLY.of(dividend, Constant.of(BigDecimal.ONE.divide(constant), Kind.DECIMAL));
        }
        BigDecimal largest = divisor.type().magnitude();
        int places = Math.min(MAX_PLACES, MIN_PLACES + Math.max(0, largest.precision() - largest.scale() - 1));
        return new Quotient(RoundingMode.HALF_UP, true)
                .of(
                        dividend,
                        divisor,
                        Kind.DECIMAL,
                        Math.max(places, dividend.type().scale()));
    }

    /** The exact quotient, rounded once to an integer. */
    public static Expr rounded(Expr dividend, Expr divisor, RoundingMode rounding) {
        return new Quotient(rounding, false).of(dividend, divisor, Kind.INTEGER, 0);
    }

    /** A number rounded to decimal places, or to tens and hundreds where these are negative. */
    public static Expr round(Expr value, int places, RoundingMode rounding) {
        if (places < 0) {
            Expr power = Constant.of(BigDecimal.TEN.pow(-places), value.kind());
            return Arithmetic.MULTIPLY.of(rounded(value, power, rounding), power);
        }
        Quotient quotient = new Quotient(rounding, false);
        if (value.op() instanceof Quotient inner && inner.provisional) {
            return quotient.of(value.operand(0), value.operand(1), Kind.DECIMAL, places);
        }
        return places >= value.type().scale() ? value : quotient.of(value, Constant.integer(1), Kind.DECIMAL, places);
    }

    private Expr of(Expr dividend, Expr divisor, Kind kind, int scale) {
        Type by = divisor.type();
        // The quotient is extreme at the ends of the divisor's range, or at its values next to zero.
        List<BigDecimal> divisors = Stream.of(
                        by.min(), by.max(), by.unit(), by.unit().negate())
                .filter(value -> value.signum() != 0 && by.clamp(value).compareTo(value) == 0)
                .toList();
        if (divisors.isEmpty()) {
            return Constant.of(null, kind);
        }
        List<BigDecimal> corners =
                Arithmetic.corners(dividend.type(), divisors, (a, b) -> a.divide(b, scale, rounding));
        return Expr.of(this, Type.spanning(kind, scale, corners).withNullable(mayBeZero(by)), dividend, divisor);
    }

    static boolean mayBeZero(Type type) {
        return type.min().signum() <= 0 && type.max().signum() >= 0;
    }

    private static boolean hasExactReciprocal(BigDecimal value) {
        BigInteger digits = value.stripTrailingZeros().unscaledValue().abs();
        return digits.signum() != 0
                && BigInteger.TEN.pow(MIN_PLACES).mod(digits).signum() == 0;
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        BigDecimal divisor = operands.number(1);
        return divisor.signum() == 0 ? null : operands.number(0).divide(divisor, result.scale(), rounding);
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        Type a = node.operand(0).type();
        Type b = node.operand(1).type();
        int divisorScale = Math.max(b.scale(), a.scale() - node.type().scale());
        int dividendScale = divisorScale + node.type().scale();
        BigInteger doubled = a.magnitude()
                .setScale(dividendScale)
                .unscaledValue()
                .shiftLeft(1)
                .add(BigInteger.ONE);
        String n = writer.units(node.operand(0), dividendScale, doubled);
        String d = writer.divisor(node.operand(1), divisorScale);
        boolean positive = a.min().signum() >= 0 && b.min().signum() >= 0;
        String cut = "(" + n + " // " + d + ")";
        String halves = "(2 * " + n + " // " + d + ")";
        // The remainder has the dividend's sign, so this is -1 where the cut raised the quotient and 1 where it lowered
        // it.
        String lost = "sign(" + n + " % " + d + ") * sign(" + d + ")";
        return switch (rounding) {
            case FLOOR -> positive ? cut : "(" + cut + " + least(" + lost + ", 0))";
            case CEILING -> "(" + cut + " + greatest(" + lost + ", 0))";
            case HALF_UP -> positive ? "((" + halves + " + 1) // 2)" : "(" + halves + " - " + cut + ")";
            default -> cut;
        };
    }

    @Override
    public boolean monotone() {
        return true;
    }
}
