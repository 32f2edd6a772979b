package io.sotto.core.arithmetic;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;

/** The smooth functions on [0, 1] to which the elementary functions are reduced. */
enum Curve {
    /** 2^x. */
    POWER_OF_TWO,
    /** ln(1 + x). */
    LOGARITHM,
    /** 1 / (1 + x). */
    RECIPROCAL,
    /** The square root of 1 + x. */
    ROOT,
    /** cos(pi x). */
    COSINE;

    /** Over 160 binary digits, more than the field holds. */
    static final MathContext CONTEXT = new MathContext(50);

    static final BigDecimal LN_2 = BigDecimalMath.log(BigDecimal.valueOf(2), CONTEXT);
    static final BigDecimal HALF = new BigDecimal("0.5");

    /** The first Taylor coefficients around {@code at}. Each of even order is largest in magnitude at 0 or at 1. */
    BigDecimal[] taylor(BigDecimal at, int count) {
        BigDecimal base = BigDecimal.ONE.add(at);
        BigDecimal pi = BigDecimalMath.pi(CONTEXT);
        BigDecimal[] terms = new BigDecimal[count];
        terms[0] = switch (this) {
            case POWER_OF_TWO -> BigDecimalMath.exp(LN_2.multiply(at), CONTEXT);
            case LOGARITHM -> BigDecimalMath.log(base, CONTEXT);
            case RECIPROCAL -> BigDecimal.ONE.divide(base, CONTEXT);
            case ROOT -> base.sqrt(CONTEXT);
            case COSINE -> BigDecimalMath.cos(pi.multiply(at), CONTEXT);
        };
        for (int order = 1; order < count; order++) {
            BigDecimal previous = terms[order - 1];
            BigDecimal steps = BigDecimal.valueOf(order - 1L);
            BigDecimal slope = switch (this) {
                case POWER_OF_TWO -> previous.multiply(LN_2);
                case LOGARITHM ->
                    (order == 1 ? BigDecimal.ONE : previous.multiply(steps).negate()).divide(base, CONTEXT);
                case RECIPROCAL -> previous.multiply(BigDecimal.valueOf(-order)).divide(base, CONTEXT);
                case ROOT -> previous.multiply(HALF.subtract(steps)).divide(base, CONTEXT);
                case COSINE ->
                    order == 1
                            ? BigDecimalMath.sin(pi.multiply(at), CONTEXT)
                                    .multiply(pi)
                                    .negate()
                            : terms[order - 2]
                                    .multiply(pi.pow(2))
                                    .divide(steps, CONTEXT)
                                    .negate();
            };
            terms[order] = slope.divide(BigDecimal.valueOf(order), CONTEXT);
        }
        return terms;
    }
}
