package io.sotto.core.mechanism;

import io.sotto.core.mechanism.GaussianMechanism.Measurement;
import io.sotto.core.variate.CentredBinomial;
import java.util.function.IntPredicate;

/** Finds how many coins binomial noise needs. More coins only add independent noise, so they never spend more. */
final class BinomialCalibration {
    /** With several cells, the part of delta that pays for noise far from the centre. */
    private static final double TAIL_PART = 0.125;

    private BinomialCalibration() {}

    /** An even number of tosses that keeps to the budget, within 0.1% of the fewest that the proof allows. */
    static int tosses(Measurement measurement, NoiseBudget budget) {
        double shift = NoiseBudget.toDouble(measurement.sensitivity().total());
        IntPredicate suffices = measurement.movesOneCell()
                ? pairs ->
                        NoiseLaw.binomial(pairs, NoiseLaw.negligibleFor(budget)).hides(shift, budget)
                : severalCells(measurement, shift, budget);
        int enough = 1;
        while (!suffices.test(enough)) {
            enough *= 2;
            if (enough > CentredBinomial.MAX_TOSSES / 2) {
                throw new IllegalArgumentException("binomial noise would need more than " + CentredBinomial.MAX_TOSSES
                        + " coins for each value: use the gaussian mechanism, narrow the bounds or raise epsilon");
            }
        }
        int tooFew = enough / 2;
        while (enough - tooFew > 1 + enough / 1024) {
            int middle = (tooFew + enough) / 2;
            if (suffices.test(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return 2 * enough;
    }

    /**
     * Within {@code reach} of the centre, the second differences of -ln P are at most {@code curvature}. There the
     * privacy loss has the moments that zCDP asks for; Hoeffding's inequality bounds the rest.
     */
    private static IntPredicate severalCells(Measurement measurement, double shift, NoiseBudget budget) {
        double cells =
                Math.min(shift, (double) Math.min(measurement.sensitivity().cells(), measurement.length()));
        double tailExponent = StrictMath.log(2 * cells / (TAIL_PART * budget.delta()));
        double rho = budget.rho(1 - TAIL_PART);
        return pairs -> {
            double reach = StrictMath.sqrt(pairs * tailExponent) + shift;
            double curvature = 1 / (pairs + reach) + 1 / (pairs - reach);
            return reach < pairs && curvature * curvature * pairs * shift * shift / 4 <= rho;
        };
    }
}
