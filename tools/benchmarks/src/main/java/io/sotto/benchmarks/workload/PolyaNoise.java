package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import java.util.random.RandomGenerator;

/**
 * The difference of two negative binomial draws with ratio 1 / e. Shape 1 is discrete Laplace noise at epsilon 1, and
 * the shapes of independent draws add up, so this is also the law of every sum of shares of that noise.
 */
final class PolyaNoise {
    /** At shapes up to 9, less than 1e-30 of the law lies beyond. */
    private static final int REACH = 100;

    private static final double RATIO = Math.exp(-1);

    /** The negative binomial law. */
    private final double[] part = new double[REACH + 1];

    PolyaNoise(double shape) {
        part[0] = Math.pow(1 - RATIO, shape);
        for (int value = 1; value <= REACH; value++) {
            part[value] = part[value - 1] * RATIO * (value - 1 + shape) / value;
        }
    }

    long draw(RandomGenerator random) {
        long gain = invert(random.nextDouble());
        long loss = invert(random.nextDouble());
        return gain - loss;
    }

    /**
     * The root mean square of the noise on these totals. The check is that no draw lies far out, and that the draws'
     * distribution function is within the bound of Dvoretzky, Kiefer and Wolfowitz: 0.033 for 10,000 of them.
     */
    double check(PrimeVector noisy, long[] totals) {
        WrongResult.unlessOfLength(noisy.length(), totals.length);
        double[] atMost = distributionFunction();
        double eachRate = WrongResult.FALSE_ALARM_RATE / 2;
        int limit = 0;
        while (2 * totals.length * atMost[REACH - limit - 1] > eachRate) {
            limit++;
        }
        int[] seen = new int[atMost.length];
        double squares = 0;
        for (int cell = 0; cell < totals.length; cell++) {
            double noise = noisy.signed(cell).doubleValue() - totals[cell];
            WrongResult.unlessWithin(Math.abs(noise), limit, "the noise of a cell");
            seen[REACH + (int) noise]++;
            squares += noise * noise;
        }
        double distance = 0;
        double seenAtMost = 0;
        for (int at = 0; at < seen.length; at++) {
            seenAtMost += seen[at];
            distance = Math.max(distance, Math.abs(seenAtMost / totals.length - atMost[at]));
        }
        double allowed = Math.sqrt(Math.log(2 / eachRate) / (2.0 * totals.length));
        WrongResult.unlessWithin(distance, allowed, "the distance of the noise from its law");
        return Math.sqrt(squares / totals.length);
    }

    /** From -REACH to REACH. */
    private double[] distributionFunction() {
        double[] law = new double[2 * REACH + 1];
        for (int plus = 0; plus <= REACH; plus++) {
            for (int minus = 0; minus <= REACH; minus++) {
                law[REACH + plus - minus] += part[plus] * part[minus];
            }
        }
        for (int at = 1; at < law.length; at++) {
            law[at] += law[at - 1];
        }
        return law;
    }

    private long invert(double uniform) {
        int value = 0;
        for (double left = uniform - part[0]; left >= 0 && value < REACH; left -= part[value]) {
            value++;
        }
        return value;
    }
}
