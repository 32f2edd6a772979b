package io.sotto.core.mechanism;

import io.sotto.core.mechanism.GaussianMechanism.Measurement;
import io.sotto.core.variate.DiscreteGaussian;
import java.util.List;

/** Finds sigma^2 for discrete Gaussian noise: the smallest that any of three proofs allows. */
final class GaussianCalibration {
    /** Up to this sigma^2 the law is summed term by term. Beyond it the continuous law is within 1% in sigma. */
    static final double NARROW = 1024;

    /** Below what any budget allows. */
    private static final double TOO_NARROW = 1e-3;

    private GaussianCalibration() {}

    /** How close each draw must be to the law. The argument from the continuous law takes the other half. */
    static int distanceBits(List<Measurement> measurements, NoiseBudget budget) {
        long draws = measurements.stream().mapToLong(Measurement::length).sum();
        return budget.distanceBits(2 * draws);
    }

    /** For each measurement, a sigma^2 such that all of them together keep to the budget. */
    static List<Double> jointly(List<Measurement> measurements, NoiseBudget budget) {
        int parts = measurements.size();
        // The squared shifts of continuous Gaussians add, and so do rhos.
        double shift = NormalCurve.largestShift(budget);
        double rho = budget.rho(1);
        // A continuous Gaussian that is rounded at random with this variance is a discrete one.
        double rounding = DiscreteGaussian.smoothingVariance(distanceBits(measurements, budget));
        List<Double> continuous = measurements.stream()
                .map(part -> parts * squaredShift(part) / (shift * shift) + rounding)
                .toList();
        List<Double> concentrated = measurements.stream()
                .map(part -> parts * squaredShift(part) / (2 * rho))
                .toList();
        return relativeNoise(measurements, concentrated) < relativeNoise(measurements, continuous)
                ? concentrated
                : continuous;
    }

    static double alone(Measurement measurement, NoiseBudget budget) {
        double enough = jointly(List.of(measurement), budget).get(0);
        return measurement.movesOneCell() && enough <= NARROW
                ? exact(NoiseBudget.toDouble(measurement.sensitivity().total()), budget, enough)
                : enough;
    }

    /** The sum of each sigma^2 over its squared sensitivity, by which calibrations are compared. */
    static double relativeNoise(List<Measurement> measurements, List<Double> sigmasSquared) {
        double sum = 0;
        for (int part = 0; part < measurements.size(); part++) {
            sum += sigmasSquared.get(part) / squaredShift(measurements.get(part));
        }
        return sum;
    }

    /**
     * Delta is not monotone in sigma: it dips wherever the privacy loss at some integer equals epsilon. So this finds
     * the first dip that is deep enough, then the way into it, and returns only a value that it has checked.
     */
    private static double exact(double shift, NoiseBudget budget, double enough) {
        double cutMass = NoiseLaw.negligibleFor(budget);
        double good = enough;
        double bad = TOO_NARROW;
        // The dips lie at odd multiples of this for an odd shift, and at even ones for an even shift.
        double spacing = shift / (2 * Math.max(NoiseLaw.comparedEpsilon(budget), 1e-9)) * (1 + 1e-11);
        long low = 0;
        long high = (long) (enough / spacing / 2) + 1;
        while (low < high) {
            long middle = (low + high) / 2;
            double dip = spacing * (2 * middle + 2 - shift % 2);
            if (dip >= good) {
                high = middle;
            } else if (NoiseLaw.gaussian(dip, cutMass).hides(shift, budget)) {
                good = dip;
                high = middle;
            } else {
                bad = dip;
                low = middle + 1;
            }
        }
        return NormalCurve.boundary(
                good, bad, candidate -> NoiseLaw.gaussian(candidate, cutMass).hides(shift, budget));
    }

    /** The whole change may fall on one cell, so its Euclidean length is bounded by its total and no less. */
    private static double squaredShift(Measurement measurement) {
        return NoiseBudget.toDouble(measurement.sensitivity().total().pow(2));
    }
}
