package io.sotto.core.variate;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.Internal;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Integers with P(x) proportional to q^|x|, where q = exp(-rate).
 *
 * <p>A draw is 0 with probability (1 - q) / (1 + q), and otherwise a fair sign times 1 + G, with G geometric. The
 * binary digits of G are independent, and digit i is 1 with probability 1 / (1 + q^-(2^i)) (Dwork, Kenthapadi,
 * McSherry, Mironov and Naor 2006). Nothing is opened.
 */
@Internal
public final class DiscreteLaplace implements Sampler {
    /** Biased coins drawn at once. It bounds memory, at the price of more rounds for very long vectors. */
    private static final int COINS_PER_BLOCK = 1 << 18;

    /** Leaves half of the field to the values. */
    private static final int MAX_DIGITS = 125;

    /** Just above ln 2. */
    private static final BigDecimal LN_2 = new BigDecimal("0.6931471806");

    private final BigDecimal rate;
    private final int digits;
    private final int precisionBits;

    /** A sampler whose draws are each within total variation distance 2^-distanceBits of the law. */
    public DiscreteLaplace(BigDecimal rate, int distanceBits) {
        if (rate.signum() <= 0 || distanceBits < 1) {
            throw new IllegalArgumentException("rate and distanceBits must be positive");
        }
        // Half of the distance goes to the cut tail, whose mass is q^(2^digits).
        BigDecimal tailExponent = LN_2.multiply(BigDecimal.valueOf(distanceBits + 1L));
        int needed = 0;
        while (rate.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(needed))).compareTo(tailExponent) < 0) {
            if (++needed > MAX_DIGITS) {
                throw new IllegalArgumentException("Laplace noise that can exceed 2^" + MAX_DIGITS
                        + " does not fit the field: narrow the bounds or raise epsilon");
            }
        }
        this.rate = rate;
        this.digits = needed;
        // The other half goes to the rounding of digits + 1 biased coins.
        this.precisionBits = distanceBits + 1 + BigInteger.valueOf(needed).bitLength();
    }

    /** No draw is further from zero than this. */
    public BigInteger maxMagnitude() {
        return BigInteger.ONE.shiftLeft(digits);
    }

    @Override
    public String law() {
        return "laplace " + List.of(rate.stripTrailingZeros(), digits, precisionBits);
    }

    /** With three parties and keyed coins, a block takes 3 + ceil(log2(precision)) rounds. */
    @Override
    public Shares draw(Session session, int count) {
        BiasedCoins coins = coins();
        int blockLength = COINS_PER_BLOCK / (digits + 1);
        List<Shares> blocks = new ArrayList<>();
        for (int drawn = 0; drawn < count; drawn += blockLength) {
            blocks.add(drawBlock(session, coins, Math.min(blockLength, count - drawn)));
        }
        return Shares.concat(blocks);
    }

    BiasedCoins coins() {
        return new BiasedCoins(probabilities(), precisionBits);
    }

    int precisionBits() {
        return precisionBits;
    }

    /** The chance of a draw other than 0, then that of each digit of G. */
    List<BigDecimal> probabilities() {
        // Each squaring doubles the relative error, so each digit takes one more bit, and twenty places are spare.
        MathContext context = new MathContext((precisionBits + digits) / 3 + 20);
        BigDecimal power = BigDecimalMath.exp(rate.negate(), context);
        List<BigDecimal> probabilities = new ArrayList<>();
        probabilities.add(power.add(power).divide(BigDecimal.ONE.add(power, context), context));
        for (int digit = 0; digit < digits; digit++) {
            probabilities.add(power.divide(BigDecimal.ONE.add(power, context), context));
            power = power.multiply(power, context);
        }
        return probabilities;
    }

    private Shares drawBlock(Session session, BiasedCoins coins, int count) {
        List<BitShares> biased = coins.draw(session, count);
        BitShares nonZero = biased.get(0);
        BitShares negative = session.coins(count);
        // In two's complement -(1 + G) is G with every digit flipped.
        List<BitShares> rows = new ArrayList<>(List.of(negative.not(), negative));
        List<BigInteger> weights =
                new ArrayList<>(List.of(BigInteger.ONE, maxMagnitude().negate()));
        for (int digit = 0; digit < digits; digit++) {
            rows.add(biased.get(digit + 1).xor(negative));
            weights.add(BigInteger.ONE.shiftLeft(digit));
        }
        return Conversion.weightedSum(session, session.and(rows, Collections.nCopies(rows.size(), nonZero)), weights);
    }
}
