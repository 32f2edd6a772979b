package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import java.math.BigDecimal;

/** Splits a cost between an ideal noise law, which gets nearly all of it, and the finite sampler of that law. */
record NoiseBudget(PrivacyCost cost) {
    private static final BigDecimal SAMPLER_PART = new BigDecimal("0.001");
    private static final BigDecimal MAX_EPSILON = BigDecimal.valueOf(250);
    private static final BigDecimal MIN_EPSILON = new BigDecimal("1e-100");
    private static final BigDecimal MIN_DELTA = new BigDecimal("1e-100");

    /** Calibration works in doubles, whose errors stay over a hundred times below these margins. */
    private static final double EPSILON_MARGIN = 1e-12;

    private static final double DELTA_MARGIN = 1e-6;

    NoiseBudget {
        if (cost.epsilon().compareTo(MIN_EPSILON) < 0 || cost.epsilon().compareTo(MAX_EPSILON) > 0) {
            throw new IllegalArgumentException("epsilon must be from 1e-100 to 250, not " + cost.epsilon());
        }
        if (cost.delta().compareTo(MIN_DELTA) < 0 || cost.delta().compareTo(BigDecimal.ONE) >= 0) {
            throw new IllegalArgumentException(
                    "Gaussian and binomial noise need a delta of at least 1e-100 and below 1, not " + cost.delta());
        }
    }

    /** Rounds correctly on every JVM, which {@link BigDecimal#doubleValue} does not. */
    static double toDouble(Number exact) {
        return Double.parseDouble(exact.toString());
    }

    double epsilon() {
        return toDouble(cost.epsilon()) * (1 - EPSILON_MARGIN);
    }

    /** What the ideal law may spend. */
    double delta() {
        return toDouble(cost.delta().subtract(samplerDelta())) * (1 - DELTA_MARGIN);
    }

    /** The rho that the ideal law may have, if it keeps to this part of its delta. */
    double rho(double partOfDelta) {
        return toDouble(Zcdp.largestRho(new PrivacyCost(cost.epsilon(), new BigDecimal(delta() * partOfDelta))))
                * (1 - EPSILON_MARGIN);
    }

    /** How close each of so many draws must be to the ideal law. */
    int distanceBits(long draws) {
        return SamplerDistance.bits(cost.epsilon(), samplerDelta(), draws);
    }

    private BigDecimal samplerDelta() {
        return cost.delta().multiply(SAMPLER_PART).min(PrivacyCost.SAMPLER_DELTA);
    }
}
