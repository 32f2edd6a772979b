package io.sotto.core.learning;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import io.sotto.core.mechanism.GaussianMechanism;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Discrete Gaussian noise for a bound on the Euclidean length of a person's change, calibrated through zCDP. */
final class ConcentratedNoise {
    private static final BigDecimal SAMPLER_PART = new BigDecimal("0.001");

    private ConcentratedNoise() {}

    /** Opening all entries costs {@code whole}, also where later totals depend on entries that were opened earlier. */
    static GaussianMechanism within(PrivacyCost whole, int length, BigInteger squaredSensitivity) {
        PrivacyCost sampler = new PrivacyCost(
                whole.epsilon(), whole.delta().multiply(SAMPLER_PART).min(PrivacyCost.SAMPLER_DELTA));
        BigDecimal rho =
                Zcdp.largestRho(new PrivacyCost(whole.epsilon(), whole.delta().subtract(sampler.delta())));
        return GaussianMechanism.ofRho(length, squaredSensitivity, rho, sampler);
    }
}
