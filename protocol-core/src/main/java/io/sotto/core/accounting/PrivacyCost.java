package io.sotto.core.accounting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** An exact (epsilon, delta) pair: the cost of a release, a sum of costs, or a budget. */
public record PrivacyCost(BigDecimal epsilon, BigDecimal delta) {
    public static final PrivacyCost ZERO = new PrivacyCost(BigDecimal.ZERO, BigDecimal.ZERO);

    /** 2^-50: the most that a release adds to delta because its samplers are finite. */
    public static final BigDecimal SAMPLER_DELTA = new BigDecimal("0.5").pow(50);

    private static final MathContext SPLIT_ROUNDING = new MathContext(30, RoundingMode.DOWN);

    /** Trailing zeros are dropped, so that equal costs are {@code equals}. */
    public PrivacyCost {
        if (epsilon.signum() < 0 || delta.signum() < 0) {
            throw new IllegalArgumentException("epsilon and delta cannot be negative: " + epsilon + ", " + delta);
        }
        epsilon = canonical(epsilon);
        delta = canonical(delta);
    }

    /** The cost of a mechanism that would be purely epsilon-private if its sampler were exact. */
    public static PrivacyCost ofEpsilon(BigDecimal epsilon) {
        return new PrivacyCost(epsilon, SAMPLER_DELTA);
    }

    /** Basic composition, which also holds when the second cost is chosen after seeing the first answer. */
    public PrivacyCost plus(PrivacyCost other) {
        return new PrivacyCost(epsilon.add(other.epsilon), delta.add(other.delta));
    }

    /** What is left after {@code other}; each part stops at zero. */
    public PrivacyCost minus(PrivacyCost other) {
        return new PrivacyCost(
                epsilon.subtract(other.epsilon).max(BigDecimal.ZERO),
                delta.subtract(other.delta).max(BigDecimal.ZERO));
    }

    /** The smaller epsilon with the smaller delta. */
    public PrivacyCost min(PrivacyCost other) {
        return new PrivacyCost(epsilon.min(other.epsilon), delta.min(other.delta));
    }

    /** One of {@code parts} equal parts, rounded down so that together they never exceed this cost. */
    public PrivacyCost dividedBy(int parts) {
        if (parts < 1) {
            throw new IllegalArgumentException("parts must be at least 1, not " + parts);
        }
        BigDecimal divisor = BigDecimal.valueOf(parts);
        return parts == 1
                ? this
                : new PrivacyCost(epsilon.divide(divisor, SPLIT_ROUNDING), delta.divide(divisor, SPLIT_ROUNDING));
    }

    public boolean fitsWithin(PrivacyCost limit) {
        return epsilon.compareTo(limit.epsilon) <= 0 && delta.compareTo(limit.delta) <= 0;
    }

    private static BigDecimal canonical(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
