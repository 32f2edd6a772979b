package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.GaussianMechanism.Measurement;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.CentredBinomial;
import java.math.BigInteger;

/**
 * Adds Binomial(k, 1/2) - k / 2 to each entry (Dwork, Kenthapadi, McSherry, Mironov and Naor 2006), with k calibrated
 * on that law. The noise is never rescaled: it would miss the grid of the values, and hide nothing.
 */
public final class BinomialMechanism implements AdditiveMechanism {
    /** The work grows with k times the length. */
    private static final long MAX_TOSSES_IN_ALL = 1L << 33;

    private final int length;
    private final PrivacyCost cost;
    private final CentredBinomial noise;

    /** Refuses a k above 2^24, and more than 2^33 coins over all entries. */
    public BinomialMechanism(int length, Sensitivity sensitivity, PrivacyCost cost) {
        NoiseBudget budget = new NoiseBudget(cost);
        int tosses = BinomialCalibration.tosses(new Measurement(length, sensitivity), budget);
        if ((long) tosses * length > MAX_TOSSES_IN_ALL) {
            throw new IllegalArgumentException("binomial noise would need " + tosses + " coins for each of " + length
                    + " values, over the limit of " + MAX_TOSSES_IN_ALL + " in all: use the gaussian mechanism");
        }
        this.length = length;
        this.cost = cost;
        this.noise = new CentredBinomial(tosses, budget.distanceBits(length));
    }

    @Override
    public String name() {
        return "binomial";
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
        return noise.tosses() / 4.0;
    }

    @Override
    public BigInteger errorBound(double missProbability) {
        NoiseLaw law = NoiseLaw.binomial(noise.tosses() / 2, NoiseLaw.negligibleFor(missProbability));
        return BigInteger.valueOf(law.errorBound(missProbability)).min(maxNoise());
    }

    @Override
    public BigInteger maxNoise() {
        return noise.maxMagnitude();
    }
}
