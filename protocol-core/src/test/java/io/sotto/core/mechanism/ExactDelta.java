package io.sotto.core.mechanism;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Works out the delta of additive noise from its definition, sharing no code with the calibrations. */
final class ExactDelta {
    /** One cell's noise, which is negligible beyond {@code reach}, and how far a person moves that cell. */
    record Cell(IntToDoubleFunction logProbability, int reach, int shift) {}

    private ExactDelta() {}

    static Cell gaussian(GaussianMechanism mechanism, int shift) {
        return gaussian(mechanism.sigmaSquared().doubleValue(), shift);
    }

    static Cell gaussian(double sigmaSquared, int shift) {
        int reach = (int) (10 * Math.sqrt(sigmaSquared)) + 2;
        double logTotal = Math.log(IntStream.rangeClosed(-reach, reach)
                .mapToDouble(x -> Math.exp(-0.5 * x * x / sigmaSquared))
                .sum());
        return new Cell(x -> -0.5 * x * x / sigmaSquared - logTotal, reach, shift);
    }

    static Cell binomial(int tosses, int shift) {
        BinomialDistribution law = BinomialDistribution.of(tosses, 0.5);
        return new Cell(
                x -> law.logProbability(x + tosses / 2), Math.min(tosses / 2, (int) (5 * Math.sqrt(tosses))), shift);
    }

    static double of(double epsilon, Cell... cells) {
        Cell cell = cells[0];
        Cell[] rest = Arrays.copyOfRange(cells, 1, cells.length);
        double delta = 0;
        for (int x = -cell.reach(); x <= cell.reach(); x++) {
            double logProbability = cell.logProbability().applyAsDouble(x);
            double left = epsilon - logProbability + cell.logProbability().applyAsDouble(x + cell.shift());
            delta += Math.exp(logProbability) * (rest.length == 0 ? Math.max(0, -Math.expm1(left)) : of(left, rest));
        }
        return delta;
    }
}
