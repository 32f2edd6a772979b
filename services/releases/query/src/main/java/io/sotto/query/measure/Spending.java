package io.sotto.query.measure;

import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The most that an analyst will pay for a query, and the noise that they chose, checked against the limits. */
public record Spending(
        BigDecimal epsilon,
        @Nullable BigDecimal delta,
        @Nullable String mechanism) {
    public static final BigDecimal MIN_EPSILON = new BigDecimal("0.000001");
    public static final BigDecimal MAX_EPSILON = BigDecimal.valueOf(100);
    private static final BigDecimal MIN_DELTA = new BigDecimal("1e-40");
    private static final int MAX_DIGITS = 80;

    public Spending {
        if (epsilon.precision() > MAX_DIGITS || (delta != null && delta.precision() > MAX_DIGITS)) {
            throw SqlRefusal.invalid("epsilon and delta have at most " + MAX_DIGITS + " digits.");
        }
        if (epsilon.compareTo(MIN_EPSILON) < 0 || epsilon.compareTo(MAX_EPSILON) > 0) {
            throw SqlRefusal.invalid("epsilon must be above 0 (at least " + MIN_EPSILON + ") and at most " + MAX_EPSILON
                    + ", not " + epsilon + ".");
        }
        if (delta != null && (delta.compareTo(MIN_DELTA) < 0 || delta.compareTo(BigDecimal.ONE) >= 0)) {
            throw SqlRefusal.invalid("delta must be at least 1e-40 and below 1, not " + delta
                    + ". Leave it out for Laplace noise, whose finite sampler costs a delta of 2^-50.");
        }
        if (mechanism != null && !Noise.labels().contains(mechanism)) {
            throw SqlRefusal.invalid("There is no mechanism " + SqlRefusal.quote(mechanism) + ". "
                    + NearName.advice(mechanism, Noise.labels(), "mechanisms")
                    + " Medians and other selections use the exponential mechanism unasked.");
        }
    }

    /** The names that an analyst can choose from. */
    public static List<String> mechanisms() {
        return Noise.labels();
    }

    public Spending withEpsilon(BigDecimal other) {
        return new Spending(other, delta, mechanism);
    }
}
