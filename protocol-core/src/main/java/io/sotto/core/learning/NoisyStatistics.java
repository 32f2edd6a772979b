package io.sotto.core.learning;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Release;
import io.sotto.core.mechanism.Sensitivity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Ridge regression from noisy sufficient statistics, which are all that it opens. The noise is Laplace or Gaussian,
 * whichever has the smaller variance at the cost.
 */
public final class NoisyStatistics implements Learner {
    private static final int MAX_DIMENSION = 400;

    private final Moments moments;
    private final BigDecimal lambda;
    private final AdditiveMechanism noise;
    private final PrivacyCost cost;

    /**
     * Minimises the mean squared error plus lambda times the squared length of the coefficients, the constant's
     * excepted. More ridge is added, in proportion to the noise.
     *
     * @param rowsPerPerson the most rows that one person has, at all parties together
     * @param limit the most that the run may cost
     */
    public NoisyStatistics(Design design, long rowsPerPerson, BigDecimal lambda, PrivacyCost limit) {
        design.requireDimensionAtMost(MAX_DIMENSION);
        Figures.requireRowsPerPerson(rowsPerPerson);
        Figures.requireWithin("lambda", lambda, "0", "1e6");
        this.moments = new Moments(design);
        this.lambda = lambda;
        BigInteger perCell = BigInteger.valueOf(rowsPerPerson * Moments.UNIT);
        BigInteger cells = BigInteger.valueOf(moments.cellsPerRow());
        AdditiveMechanism laplace = new LaplaceMechanism(
                moments.length(),
                new Sensitivity(perCell.multiply(cells), moments.length()),
                limit.min(PrivacyCost.ofEpsilon(limit.epsilon())));
        AdditiveMechanism gaussian =
                ConcentratedNoise.within(limit, moments.length(), perCell.pow(2).multiply(cells));
        boolean gaussianWins = gaussian.variance() < laplace.variance();
        this.noise = gaussianWins ? gaussian : laplace;
        this.cost = gaussianWins ? limit : laplace.cost();
    }

    @Override
    public String mechanismName() {
        return noise.name();
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public Optional<BigDecimal> rho() {
        return noise instanceof GaussianMechanism gaussian ? Optional.of(gaussian.rho()) : Optional.empty();
    }

    @Override
    public SortedMap<String, BigDecimal> settings() {
        return new TreeMap<>(Map.of("lambda", lambda, "noise_sd", Figures.shown(deviation())));
    }

    @Override
    @Internal
    public long entries() {
        return 4L * moments.length();
    }

    @Override
    public Training prepare(Examples rows) {
        PrimeVector own = PrimeVector.of(moments.of(rows));
        return (session, progress) -> {
            PrimeVector opened =
                    Release.run(session, List.of(noise), List.of(own)).get(0);
            progress.progress(1);
            return solve(Figures.decoded(opened, Moments.UNIT));
        };
    }

    private double[] solve(double[] sums) {
        int dimension = moments.design().dimension();
        int constant = Moments.product(dimension - 1, dimension - 1);
        sums[constant] = Math.max(0, sums[constant]) + deviation();
        double[] targets = new double[dimension];
        System.arraycopy(sums, moments.withLabel(0), targets, 0, dimension);
        // The noise shifts an eigenvalue by up to about 2 sqrt(d) deviations.
        double margin = 2 * Math.sqrt(dimension) * deviation();
        return Ridge.solve(sums, targets, Figures.toDouble(lambda) * sums[constant], margin);
    }

    /** Of each opened value, in rows. */
    private double deviation() {
        return Math.sqrt(noise.variance()) / Moments.UNIT;
    }
}
