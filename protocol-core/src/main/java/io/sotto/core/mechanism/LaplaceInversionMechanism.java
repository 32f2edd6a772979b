package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.RoundedLaplace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Adds continuous Laplace noise, drawn by inversion and rounded to an integer, to each entry (Wu, He, Wu and Xia). Its
 * arithmetic error is paid from epsilon, and its cut tail from delta.
 */
public final class LaplaceInversionMechanism implements AdditiveMechanism {
    /** A higher scale is more noise. */
    private static final MathContext SCALE_ROUNDING = new MathContext(30, RoundingMode.UP);

    private final int length;
    private final PrivacyCost cost;
    private final RoundedLaplace noise;

    /** The cost's epsilon and delta must be above 0: see {@link PrivacyCost#ofEpsilon}. */
    public LaplaceInversionMechanism(int length, Sensitivity sensitivity, PrivacyCost cost) {
        BigDecimal epsilon = cost.epsilon();
        if (length < 1 || epsilon.signum() <= 0) {
            throw new IllegalArgumentException("length and epsilon must be above 0");
        }
        BigDecimal total = new BigDecimal(sensitivity.total());
        BigDecimal changed = total.min(BigDecimal.valueOf(Math.min(length, sensitivity.cells())));
        // Rounding may take half of epsilon, so it is bounded at twice the ideal scale. It counts on both datasets.
        BigDecimal rounding = RoundedLaplace.roundingError(total.add(total).divide(epsilon, SCALE_ROUNDING))
                .multiply(changed.add(changed));
        if (rounding.add(rounding).compareTo(epsilon) > 0) {
            throw new IllegalArgumentException("epsilon " + epsilon + " is too small for laplace-inversion: its"
                    + " arithmetic error would take more than half of it. The laplace mechanism has no such error");
        }
        this.length = length;
        this.cost = cost;
        this.noise = new RoundedLaplace(
                total.divide(epsilon.subtract(rounding), SCALE_ROUNDING),
                SamplerDistance.bits(epsilon, cost.delta().min(PrivacyCost.SAMPLER_DELTA), length));
    }

    @Override
    public String name() {
        return "laplace-inversion";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public int inputLength() {
        return length;
    }

    @Override
    public Shares apply(Session session, Shares totals) {
        return totals.plus(noise.draw(session, length));
    }

    @Override
    public double variance() {
        // P(|noise| >= k) is q^(k - 1/2), where q is exp(-1 / scale).
        double rate = 1 / noise.scale();
        double gap = StrictMath.expm1(-rate);
        return StrictMath.exp(-rate / 2) * (2 + gap) / (gap * gap);
    }

    @Override
    public BigInteger errorBound(double missProbability) {
        if (!(missProbability > 0 && missProbability < 1)) {
            throw new IllegalArgumentException("missProbability must be between 0 and 1, not " + missProbability);
        }
        double scales = Math.scalb(1.0, -21) - StrictMath.log(missProbability);
        return new BigDecimal(StrictMath.ceil(noise.scale() * scales - 0.5)).toBigInteger();
    }

    @Override
    public BigInteger maxNoise() {
        return noise.maxMagnitude();
    }

    RoundedLaplace sampler() {
        return noise;
    }
}
