package io.sotto.core.variate;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.Internal;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Integers with P(x) proportional to exp(-x^2 / (2 sigma^2)). Nothing is opened, and the rounds do not depend on sigma.
 *
 * <p>A narrow one is read from a table. A wide one is y0 + k0 (y1 + k1 (y2 + ...)) for independent narrow ones: while
 * each y is wide enough to blur steps of k, the sum is a discrete Gaussian too (Peikert 2010; Micciancio and Walter
 * 2017).
 */
@Internal
public final class DiscreteGaussian implements Sampler {
    private static final BigDecimal MIN_SIGMA_SQUARED = new BigDecimal("1e-4");
    private static final BigDecimal MAX_SIGMA_SQUARED = new BigDecimal(BigInteger.ONE.shiftLeft(236));

    /** No table is wide enough to blur longer steps at a useful precision. */
    private static final int MAX_STEP = 32;

    private final BigDecimal sigmaSquared;
    private final List<BigInteger> factors = new ArrayList<>(List.of(BigInteger.ONE));
    private final int termBits;
    private final int reach;

    /** A sampler whose draws are each within total variation distance 2^-distanceBits of the law. */
    public DiscreteGaussian(BigDecimal sigmaSquared, int distanceBits) {
        SymmetricSum.requireDistance(distanceBits);
        if (sigmaSquared.compareTo(MAX_SIGMA_SQUARED) > 0) {
            throw new IllegalArgumentException("Gaussian noise with a sigma above 2^118 does not fit the field:"
                    + " narrow the bounds or raise epsilon");
        }
        if (sigmaSquared.compareTo(MIN_SIGMA_SQUARED) < 0) {
            throw new IllegalArgumentException("sigma must be at least 0.01");
        }
        double total = Double.parseDouble(sigmaSquared.toString());
        int[] steps = {};
        while (SymmetricSum.reach(termVariance(total, steps), termBits(distanceBits, steps.length))
                > SymmetricSum.maxReach(distanceBits)) {
            steps = longestSteps(total, steps.length + 1, termBits(distanceBits, steps.length + 1));
        }
        for (int step : steps) {
            factors.add(factors.get(factors.size() - 1).multiply(BigInteger.valueOf(step)));
        }
        this.sigmaSquared = sigmaSquared;
        this.termBits = termBits(distanceBits, steps.length);
        this.reach = (int) SymmetricSum.reach(termVariance(total, steps), termBits);
    }

    /**
     * A variance v at which the sum over all integers y of exp(-(y - c)^2 / (2 v)) hardly depends on c. By Poisson
     * summation it varies by about 2 exp(-2 pi^2 v), and treating it as constant moves a law by less than 2^-bits.
     */
    public static double smoothingVariance(int bits) {
        // Just above ln 2 / (2 pi^2).
        return 0.03512 * (bits + 2);
    }

    /** No draw is further from zero than this. */
    public BigInteger maxMagnitude() {
        return factors.stream().reduce(BigInteger.ZERO, BigInteger::add).multiply(BigInteger.valueOf(reach));
    }

    @Override
    public String law() {
        return "gaussian " + List.of(sigmaSquared.stripTrailingZeros(), factors, termBits, reach);
    }

    /** With three parties and keyed coins, a block takes 3 + ceil(log2(precision)) rounds. */
    @Override
    public Shares draw(Session session, int count) {
        return terms().draw(session, count);
    }

    List<BigInteger> factors() {
        return factors;
    }

    SymmetricSum terms() {
        // Weight x carries x^2 roundings, at most 2^18, and twenty places are spare.
        MathContext context = new MathContext(termBits / 3 + 20);
        BigInteger squares = factors.stream().map(factor -> factor.pow(2)).reduce(BigInteger.ZERO, BigInteger::add);
        BigDecimal ratio = BigDecimalMath.exp(
                new BigDecimal(squares.negate()).divide(sigmaSquared.add(sigmaSquared), context), context);
        BigDecimal ratioGrowth = ratio.multiply(ratio, context);
        BigDecimal weight = new BigDecimal(BigInteger.ONE.shiftLeft(termBits + 16));
        List<BigInteger> weights = new ArrayList<>();
        for (int value = 0; value <= reach; value++) {
            weights.add(weight.toBigInteger());
            weight = weight.multiply(ratio, context);
            ratio = ratio.multiply(ratioGrowth, context);
        }
        return new SymmetricSum(weights, factors, termBits);
    }

    /** Each term errs in four ways: its cut tail, its weights, its table and its blur. */
    private static int termBits(int distanceBits, int steps) {
        return distanceBits + 2 + BigInteger.valueOf(steps).bitLength();
    }

    /** Lengthens the steps in turn, which narrows the terms, for as long as the terms blur them. */
    private static int[] longestSteps(double total, int count, int bits) {
        int[] steps = new int[count];
        // Steps of 1 are blurred: one term fewer was too wide for a table, and so over twice as wide as is needed.
        Arrays.fill(steps, 1);
        for (int next = 0; steps[next] < MAX_STEP; next = (next + 1) % count) {
            int longest = ++steps[next];
            if (termVariance(total, steps) < (longest * longest + 1) * smoothingVariance(bits)) {
                steps[next]--;
                break;
            }
        }
        return steps;
    }

    private static double termVariance(double total, int[] steps) {
        double squares = 1;
        for (int index = steps.length - 1; index >= 0; index--) {
            squares = 1 + squares * steps[index] * steps[index];
        }
        return total / squares;
    }
}
