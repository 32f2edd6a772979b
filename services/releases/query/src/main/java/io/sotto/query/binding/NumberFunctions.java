package io.sotto.query.binding;

import io.sotto.query.expression.Absolute;
import io.sotto.query.expression.Arithmetic;
import io.sotto.query.expression.Clamp;
import io.sotto.query.expression.Comparison;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Quotient;
import io.sotto.query.expression.RealFunction;
import io.sotto.query.expression.Relabel;
import io.sotto.query.expression.Remainder;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Arithmetic and the functions of numbers. */
final class NumberFunctions {
    static final int MAX_PLACES = 18;
    private static final int MAX_EXPONENT = 64;
    private static final int MAX_BUCKETS = 1_000_000;

    private NumberFunctions() {}

    static void addTo(Functions table) {
        table.define("+", 2, 2, given -> additive(Arithmetic.ADD, given.get(0), given.get(1)));
        table.define("-", 2, 2, given -> additive(Arithmetic.SUBTRACT, given.get(0), given.get(1)));
        binary(table, "*", (left, right) -> left.equals(right) ? power(left, 2) : Arithmetic.MULTIPLY.of(left, right));
        binary(table, "/", Quotient::divide);
        binary(
                table,
                "div",
                (left, right) -> Relabel.as(Quotient.rounded(left, right, RoundingMode.DOWN), Kind.DECIMAL));
        binary(table, "%, mod", Remainder::of);
        binary(table, "^, power, pow", NumberFunctions::power);
        unary(table, "unary +", value -> value);
        unary(table, "unary -", value -> Arithmetic.SUBTRACT.of(Constant.integer(0), value));
        unary(table, "abs", Absolute::of);
        unary(table, "sign", value -> Relabel.as(sign(value), Kind.DECIMAL));
        unary(table, "sqrt", RealFunction.SQRT::of);
        unary(table, "ln", RealFunction.LN::of);
        unary(table, "log, log10", RealFunction.LOG10::of);
        unary(table, "exp", RealFunction.EXP::of);
        rounding(table, "round", 2, RoundingMode.HALF_UP);
        rounding(table, "trunc", 2, RoundingMode.DOWN);
        rounding(table, "floor", 1, RoundingMode.FLOOR);
        rounding(table, "ceil, ceiling", 1, RoundingMode.CEILING);
        table.define("width_bucket", 4, 4, NumberFunctions::widthBucket);
    }

    private static void unary(Functions table, String spellings, UnaryOperator<Expr> function) {
        table.define(spellings, 1, 1, given -> function.apply(Coercion.number(given.get(0))));
    }

    private static void binary(Functions table, String spellings, BinaryOperator<Expr> function) {
        table.define(
                spellings, 2, 2, given -> function.apply(Coercion.number(given.get(0)), Coercion.number(given.get(1))));
    }

    /** As in PostgreSQL the result is not an integer, so dividing it keeps the fraction. */
    private static void rounding(Functions table, String spellings, int maxArguments, RoundingMode mode) {
        table.define(spellings, 1, maxArguments, given -> {
            int places = given.size() == 1
                    ? 0
                    : Coercion.constantInteger(given.get(1), "The number of places", -MAX_PLACES, MAX_PLACES);
            return Relabel.as(Quotient.round(Coercion.number(given.get(0)), places, mode), Kind.DECIMAL);
        });
    }

    private static Expr additive(Arithmetic operator, Expr left, Expr right) {
        if (operator == Arithmetic.SUBTRACT
                && right.op() instanceof Remainder
                && right.operand(0).equals(left)) {
            // In this form x - x % 1000 is seen to take only multiples of 1000, and so has few groups.
            Expr step = right.operand(1);
            return Relabel.as(
                    Arithmetic.MULTIPLY.of(Quotient.rounded(left, step, RoundingMode.DOWN), step),
                    right.kind(),
                    right.type().scale());
        }
        return left.kind() == Kind.DATE || right.kind() == Kind.DATE
                ? DateFunctions.additive(operator, left, right)
                : operator.of(Coercion.number(left), Coercion.number(right));
    }

    private static Expr sign(Expr value) {
        Expr zero = Constant.integer(0);
        return Arithmetic.SUBTRACT.of(
                Relabel.as(Comparison.GREATER.of(value, zero), Kind.INTEGER),
                Relabel.as(Comparison.LESS.of(value, zero), Kind.INTEGER));
    }

    private static Expr power(Expr base, Expr exponent) {
        if (Coercion.constantNumber(exponent, "An exponent").compareTo(new BigDecimal("0.5")) == 0) {
            return RealFunction.SQRT.of(base);
        }
        int times = Coercion.constantInteger(exponent, "An exponent other than 0.5", 1, MAX_EXPONENT);
        return Relabel.as(power(base, times), Kind.DECIMAL);
    }

    /** An even power goes through the absolute value, so that its lower bound is not negative. */
    private static Expr power(Expr base, int times) {
        Expr factor = times % 2 == 0 && base.type().min().signum() < 0 ? Absolute.of(base) : base;
        Expr product = factor;
        for (int i = 1; i < times; i++) {
            product = Arithmetic.MULTIPLY.of(product, factor);
        }
        return product;
    }

    private static Expr widthBucket(List<Expr> given) {
        BigDecimal low = Coercion.constantNumber(given.get(1), "The first bound of WIDTH_BUCKET");
        BigDecimal width = Coercion.constantNumber(given.get(2), "The second bound of WIDTH_BUCKET")
                .subtract(low);
        int buckets = Coercion.constantInteger(given.get(3), "The number of buckets", 1, MAX_BUCKETS);
        if (width.signum() == 0) {
            throw SqlRefusal.invalid("The two bounds of WIDTH_BUCKET must differ.");
        }
        Expr offset = Arithmetic.SUBTRACT.of(Coercion.number(given.get(0)), Constant.of(low, Kind.DECIMAL));
        Expr bucket = Quotient.rounded(
                Arithmetic.MULTIPLY.of(offset, Constant.integer(buckets)),
                Constant.of(width, Kind.DECIMAL),
                RoundingMode.FLOOR);
        return Clamp.of(Arithmetic.ADD.of(bucket, Constant.integer(1)), 0, buckets + 1L);
    }
}
