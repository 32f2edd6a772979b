package io.sotto.query.measure;

import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.Mechanism;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** How far the noise on each measurement of one statistic goes, but for a given probability. */
public final class Margins {
    /** The probability that a 95% interval misses. */
    public static final double USUAL_MISS = 0.05;

    private final List<BigInteger> alone = new ArrayList<>();
    private final List<Double> jointly = new ArrayList<>();

    Margins(List<Mechanism> mechanisms, double miss) {
        for (Mechanism mechanism : mechanisms) {
            AdditiveMechanism noise = (AdditiveMechanism) mechanism;
            BigInteger bound = noise.errorBound(miss);
            alone.add(bound);
            // Small integer noise can sit just inside its bound in several measurements at once, hence the extra step.
            BigInteger shared = noise.errorBound(miss / mechanisms.size());
            jointly.add(bound.add(BigInteger.ONE).min(shared).doubleValue());
        }
    }

    BigInteger of(int measurement) {
        return alone.get(measurement);
    }

    /**
     * The margin of a weighted sum of the noises: the root of the summed squares. That is exact for normal noise, and
     * slightly wide for Laplace noise, a sum of which has lighter tails than one draw.
     */
    double ofSum(double... weights) {
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            double part = weights[i] * jointly.get(i);
            squares += part * part;
        }
        return StrictMath.sqrt(squares);
    }
}
