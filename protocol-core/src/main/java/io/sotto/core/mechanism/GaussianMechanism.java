package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.DiscreteGaussian;
import io.sotto.core.variate.Sampler;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** Adds discrete Gaussian noise to each entry (Canonne, Kamath and Steinke 2020). */
public final class GaussianMechanism implements AdditiveMechanism {
    /** One of several vectors that are released together. */
    public record Measurement(int length, Sensitivity sensitivity) {
        public Measurement {
            if (length < 1) {
                throw new IllegalArgumentException("length must be above 0, not " + length);
            }
            if (sensitivity.total().bitLength() > 126) {
                throw new IllegalArgumentException("a sensitivity of 2^126 or more does not fit the field");
            }
        }

        boolean movesOneCell() {
            return length == 1
                    || sensitivity.cells() == 1
                    || sensitivity.total().equals(BigInteger.ONE);
        }
    }

    private static final MathContext UPWARDS = new MathContext(30, RoundingMode.UP);

    private final int length;
    private final PrivacyCost cost;
    private final BigDecimal sigmaSquared;
    private final BigDecimal rho;
    private final DiscreteGaussian noise;

    /** The least noise that is proved to keep to the cost, whose delta covers the finite sampler too. */
    public GaussianMechanism(int length, Sensitivity sensitivity, PrivacyCost cost) {
        this(new Measurement(length, sensitivity), new NoiseBudget(cost));
    }

    private GaussianMechanism(Measurement measurement, NoiseBudget budget) {
        this(
                measurement,
                budget.cost(),
                GaussianCalibration.alone(measurement, budget),
                GaussianCalibration.distanceBits(List.of(measurement), budget));
    }

    private GaussianMechanism(Measurement measurement, PrivacyCost cost, double sigmaSquared, int distanceBits) {
        this(
                measurement.length(),
                cost,
                new BigDecimal(sigmaSquared),
                distanceBits,
                rhoOrSigmaSquared(measurement.sensitivity().total().pow(2), new BigDecimal(sigmaSquared)));
    }

    private GaussianMechanism(int length, PrivacyCost cost, BigDecimal sigmaSquared, int distanceBits, BigDecimal rho) {
        this.length = length;
        this.cost = cost;
        this.sigmaSquared = sigmaSquared;
        this.rho = rho;
        this.noise = new DiscreteGaussian(sigmaSquared, distanceBits);
    }

    /**
     * One mechanism for each measurement, such that opening all of them once costs {@code whole}. They are calibrated
     * as one Gaussian, unless splitting epsilon and delta evenly gives less noise.
     *
     * <p>Each one's {@link #cost} is an even share of {@code whole}, for adding up. It is <b>not</b> a guarantee for
     * that one alone: opening any of them must be charged the whole.
     */
    public static List<GaussianMechanism> jointly(List<Measurement> measurements, PrivacyCost whole) {
        NoiseBudget budget = new NoiseBudget(whole);
        NoiseBudget share = new NoiseBudget(whole.dividedBy(measurements.size()));
        List<Double> joint = GaussianCalibration.jointly(measurements, budget);
        List<Double> split = measurements.stream()
                .map(measurement -> GaussianCalibration.alone(measurement, share))
                .toList();
        boolean splits = GaussianCalibration.relativeNoise(measurements, split)
                < GaussianCalibration.relativeNoise(measurements, joint);
        List<Double> chosen = splits ? split : joint;
        // The whole's precision keeps all the samplers within 2^-50; a share's smaller delta may ask for more.
        int distanceBits = Math.max(
                GaussianCalibration.distanceBits(measurements, budget),
                GaussianCalibration.distanceBits(measurements, share));
        return IntStream.range(0, measurements.size())
                .mapToObj(part ->
                        new GaussianMechanism(measurements.get(part), share.cost(), chosen.get(part), distanceBits))
                .toList();
    }

    /**
     * A mechanism whose ideal law is rho-zCDP, for callers that add rhos up. Its {@link #cost} holds for one opening
     * taken alone, at twice the sampler's delta.
     *
     * @param squaredSensitivity a bound on the sum of the squares of the changes that one person makes
     * @param samplerCost each opening adds at most this delta to any guarantee whose epsilon is at most this one: give
     *     the epsilon of the whole composition
     */
    public static GaussianMechanism ofRho(
            int length, BigInteger squaredSensitivity, BigDecimal rho, PrivacyCost samplerCost) {
        if (length < 1 || squaredSensitivity.signum() <= 0 || rho.signum() <= 0) {
            throw new IllegalArgumentException("length, squaredSensitivity and rho must be above 0");
        }
        BigDecimal delta = samplerCost.delta();
        PrivacyCost cost = new PrivacyCost(Zcdp.epsilon(rho, delta), delta.add(delta));
        int distanceBits = SamplerDistance.bits(cost.epsilon().max(samplerCost.epsilon()), delta, length);
        return new GaussianMechanism(length, cost, rhoOrSigmaSquared(squaredSensitivity, rho), distanceBits, rho);
    }

    /** The ideal law is rho-zCDP. The sampler's distance from that law is not part of it. */
    public BigDecimal rho() {
        return rho;
    }

    /** The law's parameter, exactly. Below 1 it is more than the variance. */
    public BigDecimal sigmaSquared() {
        return sigmaSquared;
    }

    @Override
    public String name() {
        return "gaussian";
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
        double parameter = NoiseBudget.toDouble(sigmaSquared);
        return parameter > 4 ? parameter : NoiseLaw.gaussian(parameter, 1e-300).variance();
    }

    @Override
    public BigInteger errorBound(double missProbability) {
        double cutMass = NoiseLaw.negligibleFor(missProbability);
        double parameter = NoiseBudget.toDouble(sigmaSquared);
        // The discrete law exceeds an integer no more often than the continuous one.
        double bound = parameter <= GaussianCalibration.NARROW
                ? NoiseLaw.gaussian(parameter, cutMass).errorBound(missProbability)
                : StrictMath.ceil(NormalCurve.twoSidedQuantile(missProbability) * StrictMath.sqrt(parameter));
        return new BigDecimal(bound).toBigInteger().min(maxNoise());
    }

    @Override
    public BigInteger maxNoise() {
        return noise.maxMagnitude();
    }

    Sampler sampler() {
        return noise;
    }

    /** Either, rounded up, from the other: twice their product is the squared sensitivity. */
    private static BigDecimal rhoOrSigmaSquared(BigInteger squaredSensitivity, BigDecimal other) {
        return new BigDecimal(squaredSensitivity).divide(other.add(other), UPWARDS);
    }
}
