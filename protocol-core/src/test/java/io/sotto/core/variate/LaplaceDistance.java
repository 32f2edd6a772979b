package io.sotto.core.variate;

import static java.math.BigDecimal.ONE;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The total variation distance of a sampler from the discrete Laplace law, from the thresholds of its coins. */
public final class LaplaceDistance {
    private static final MathContext DIGITS = new MathContext(150);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private LaplaceDistance() {}

    /** Sums over every magnitude that the sampler can draw, against P(x) = q^|x| (1 - q) / (1 + q). */
    public static BigDecimal exact(DiscreteLaplace sampler, BigDecimal rate) {
        List<BigDecimal> chances = sampler.coins().chances();
        List<BigDecimal> fromOne = List.of(chances.get(0));
        for (BigDecimal digit : chances.subList(1, chances.size())) {
            List<BigDecimal> wider = new ArrayList<>();
            fromOne.forEach(chance -> wider.add(chance.multiply(ONE.subtract(digit), DIGITS)));
            fromOne.forEach(chance -> wider.add(chance.multiply(digit, DIGITS)));
            fromOne = wider;
        }
        BigDecimal q = BigDecimalMath.exp(rate.negate(), DIGITS);
        BigDecimal ideal = ONE.subtract(q).divide(ONE.add(q), DIGITS);
        // The distance is the sum of the excesses, and the sampler has none beyond its reach.
        BigDecimal distance = excess(ONE.subtract(chances.get(0)), ideal);
        for (BigDecimal bothSigns : fromOne) {
            ideal = ideal.multiply(q, DIGITS);
            distance = distance.add(excess(bothSigns, ideal.multiply(TWO)));
        }
        return distance;
    }

    /** The chance that any coin differs from an exact sampler's, or that an exact draw has more digits. */
    public static BigDecimal upperBound(DiscreteLaplace sampler, BigDecimal rate) {
        List<BigDecimal> chances = sampler.coins().chances();
        BigDecimal nonZero = ONE.subtract(BigDecimalMath.tanh(rate.divide(TWO), DIGITS));
        BigDecimal distance = chances.get(0).subtract(nonZero).abs();
        BigDecimal exponent = rate;
        for (BigDecimal digit : chances.subList(1, chances.size())) {
            BigDecimal ideal = ONE.divide(ONE.add(BigDecimalMath.exp(exponent, DIGITS)), DIGITS);
            distance = distance.add(digit.subtract(ideal).abs());
            exponent = exponent.multiply(TWO);
        }
        return distance.add(BigDecimalMath.exp(exponent.negate(), DIGITS));
    }

    private static BigDecimal excess(BigDecimal drawn, BigDecimal ideal) {
        return drawn.subtract(ideal).max(BigDecimal.ZERO);
    }
}
