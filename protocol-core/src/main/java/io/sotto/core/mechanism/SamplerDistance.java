package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Sizes finite samplers. A mechanism within total variation distance d of an (epsilon, delta)-private one is
 * (epsilon, delta + (1 + e^epsilon) d)-private, and the distances of independent draws add.
 */
final class SamplerDistance {
    /** Just above log2(e). */
    private static final BigDecimal LOG2_E = new BigDecimal("1.4426950409");

    private static final BigDecimal MIN_DELTA = new BigDecimal("1e-300");
    private static final BigDecimal MAX_EPSILON = BigDecimal.valueOf(1000);

    private SamplerDistance() {}

    /** An s such that {@code draws} draws, each within 2^-s of its law, add at most {@code delta} and at most 2^-50. */
    static int bits(BigDecimal epsilon, BigDecimal delta, long draws) {
        if (delta.signum() <= 0) {
            throw new IllegalArgumentException("a finite sampler needs a delta above 0");
        }
        if (delta.compareTo(MIN_DELTA) < 0 || epsilon.compareTo(MAX_EPSILON) > 0) {
            throw new IllegalArgumentException("a finite sampler needs a delta of at least 1e-300 and an epsilon of at"
                    + " most 1000, not " + delta + " and " + epsilon);
        }
        // 1 + e^epsilon is at most 2 e^epsilon.
        int forEpsilon = 1
                + epsilon.multiply(LOG2_E)
                        .max(BigDecimal.ONE)
                        .setScale(0, RoundingMode.CEILING)
                        .intValueExact();
        BigInteger drawsPerDelta = BigDecimal.valueOf(draws)
                .divide(delta.min(PrivacyCost.SAMPLER_DELTA), 0, RoundingMode.CEILING)
                .toBigIntegerExact();
        return forEpsilon + drawsPerDelta.subtract(BigInteger.ONE).bitLength();
    }
}
