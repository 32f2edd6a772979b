package io.sotto.query.measure;

import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.QuantileMechanism;
import io.sotto.core.mechanism.TopKMechanism;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** How far off the release of each measurement of one statistic is, but for a given probability. */
public final class Margins {
    /** The probability that a 95% interval misses. */
    public static final double USUAL_MISS = 0.05;

    private final List<BigInteger> alone = new ArrayList<>();
    private final List<Double> jointly = new ArrayList<>();

    Margins(List<Mechanism> mechanisms, double miss) {
        for (Mechanism mechanism : mechanisms) {
            BigInteger bound = errorBound(mechanism, miss);
            alone.add(bound);
            // Small integer noise can sit just inside its bound in several measurements at once, hence the extra step.
            jointly.add(bound.add(BigInteger.ONE)
                    .min(errorBound(mechanism, miss / mechanisms.size()))
                    .doubleValue());
        }
    }

    private static BigInteger errorBound(Mechanism mechanism, double miss) {
        if (mechanism instanceof AdditiveMechanism noise) {
            return noise.errorBound(miss);
        }
        double ranks = mechanism instanceof QuantileMechanism quantile
                ? quantile.errorBound(miss)
                : ((TopKMechanism) mechanism).errorBound(miss);
        return BigInteger.valueOf((long) StrictMath.ceil(ranks));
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
