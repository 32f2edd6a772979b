package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Rising functions that need floating point. The result is rounded to six places and clamped to its bounds, so no
 * rounding error reaches a sum. Outside its domain each gives NULL.
 */
public enum RealFunction implements Op {
    SQRT,
    LN,
    LOG10,
    EXP;

    private static final int PLACES = 6;

    /** e^69 is just below 10^30, so it fits 128 bits with its decimal places. */
    private static final BigDecimal MAX_EXPONENT = BigDecimal.valueOf(69);

    public Expr of(Expr value) {
        Type domain = domain(value.type());
        if (domain.min().compareTo(domain.max()) > 0) {
            return Constant.of(null, Kind.DECIMAL);
        }
        Type type = new Type(Kind.DECIMAL, PLACES, at(domain.min()), at(domain.max()), !domain.equals(value.type()));
        return Expr.of(this, type, value);
    }

    private Type domain(Type type) {
        return switch (this) {
            case SQRT -> type.withBounds(type.min().max(BigDecimal.ZERO), type.max());
            case LN, LOG10 -> type.withBounds(type.min().max(type.unit()), type.max());
            case EXP -> type.withBounds(type.min(), type.max().min(MAX_EXPONENT));
        };
    }

    private BigDecimal at(BigDecimal argument) {
        double x = Double.parseDouble(argument.toString());
        double y = switch (this) {
            case SQRT -> StrictMath.sqrt(x);
            case LN -> StrictMath.log(x);
            case LOG10 -> StrictMath.log10(x);
            case EXP -> StrictMath.exp(x);
        };
        return new BigDecimal(y).setScale(PLACES, RoundingMode.HALF_UP);
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        BigDecimal x = operands.number(0);
        boolean defined = switch (this) {
            case SQRT -> x.signum() >= 0;
            case LN, LOG10 -> x.signum() > 0;
            case EXP -> x.compareTo(MAX_EXPONENT) <= 0;
        };
        return defined ? result.clamp(at(x)) : null;
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        Type domain = domain(node.operand(0).type());
        String units = writer.write(node.operand(0));
        // The function is worked out for every row, so its argument is clamped as well as tested.
        String argument = SqlWriter.clamped(units, domain) + "::DOUBLE / 1e" + domain.scale();
        String result = writer.named("round(" + name().toLowerCase(Locale.ROOT) + "(" + argument + ") * 1e" + PLACES
                + ")::" + SqlWriter.integerType(node.type().magnitudeUnits()));
        return "CASE WHEN " + units + " >= " + SqlWriter.literal(domain.min()) + " AND " + units + " <= "
                + SqlWriter.literal(domain.max()) + " THEN " + SqlWriter.clamped(result, node.type()) + " END";
    }

    @Override
    public boolean monotone() {
        return true;
    }

    @Override
    public long cost(Type result, List<Expr> operands) {
        return 20;
    }
}
