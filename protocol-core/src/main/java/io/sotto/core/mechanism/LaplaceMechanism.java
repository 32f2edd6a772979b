package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.DiscreteLaplace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Adds discrete Laplace noise of rate epsilon / sensitivity to each entry (Ghosh, Roughgarden and Sundararajan 2009).
 * The exact law would be epsilon-private; the sampler is made precise enough that its distance from it costs delta.
 */
public final class LaplaceMechanism implements AdditiveMechanism {
    /** A lower rate is more noise. */
    private static final MathContext RATE_ROUNDING = new MathContext(30, RoundingMode.DOWN);

    private final int length;
    private final PrivacyCost cost;
    private final double rate;
    private final DiscreteLaplace noise;

    /** The cost's epsilon and delta must be above 0: see {@link PrivacyCost#ofEpsilon}. */
    public LaplaceMechanism(int length, Sensitivity sensitivity, PrivacyCost cost) {
        if (length < 1 || cost.epsilon().signum() <= 0) {
            throw new IllegalArgumentException("length and epsilon must be above 0");
        }
        BigDecimal exactRate = cost.epsilon().divide(new BigDecimal(sensitivity.total()), RATE_ROUNDING);
        this.length = length;
        this.cost = cost;
        this.rate = Double.parseDouble(exactRate.toString());
        this.noise = new DiscreteLaplace(exactRate, SamplerDistance.bits(cost.epsilon(), cost.delta(), length));
    }

    @Override
    public String name() {
        return "laplace";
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
        double gap = StrictMath.expm1(-rate);
        return 2 * StrictMath.exp(-rate) / (gap * gap);
    }

    @Override
    public BigInteger errorBound(double missProbability) {
        if (!(missProbability > 0 && missProbability < 1)) {
            throw new IllegalArgumentException("missProbability must be between 0 and 1, not " + missProbability);
        }
        // P(|noise| > k) is 2 q^(k + 1) / (1 + q).
        double steps = StrictMath.log(2 / (missProbability * (1 + StrictMath.exp(-rate)))) / rate;
        return new BigDecimal(StrictMath.ceil(steps)).toBigInteger().subtract(BigInteger.ONE);
    }

    @Override
    public BigInteger maxNoise() {
        return noise.maxMagnitude();
    }

    DiscreteLaplace sampler() {
        return noise;
    }
}
