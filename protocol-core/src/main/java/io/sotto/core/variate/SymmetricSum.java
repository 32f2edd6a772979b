package io.sotto.core.variate;

import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A weighted sum of independent terms from one narrow, symmetric law. The terms are drawn side by side. */
final class SymmetricSum {
    /** The most that a caller may ask for; tables, and the time to read them, grow with its square. */
    static final int MAX_DISTANCE_BITS = 512;

    /** Terms drawn at once. It bounds memory, at the price of more rounds for very long vectors. */
    private static final int TERMS_PER_BLOCK = 1 << 14;

    private final TableLookup magnitudes;
    private final List<BigInteger> factors;

    /**
     * Each term is within total variation distance 2^-distanceBits of the law with these weights.
     *
     * @param weights proportional to the probabilities of 0, 1, 2 and so on, and so to those of their negatives
     * @param factors what each term is multiplied by
     */
    SymmetricSum(List<BigInteger> weights, List<BigInteger> factors, int distanceBits) {
        List<BigInteger> folded = new ArrayList<>(List.of(weights.get(0)));
        weights.stream().skip(1).forEach(weight -> folded.add(weight.shiftLeft(1)));
        this.magnitudes = new TableLookup(folded, distanceBits);
        this.factors = factors;
    }

    static void requireDistance(int distanceBits) {
        if (distanceBits < 1 || distanceBits > MAX_DISTANCE_BITS) {
            throw new IllegalArgumentException("a sampler's precision must be from 1 to " + MAX_DISTANCE_BITS
                    + " bits, not " + distanceBits + ": ask for a smaller epsilon or a larger delta");
        }
    }

    /** The largest magnitude that a table should hold. Wider ones cost more than the terms that they save. */
    static int maxReach(int distanceBits) {
        return distanceBits <= 256 ? 255 : 511;
    }

    /** A sub-Gaussian term is beyond this with probability at most 2 exp(-reach^2 / (2 variance)), below 2^-bits. */
    static double reach(double variance, int bits) {
        return StrictMath.ceil(StrictMath.sqrt(variance * (bits + 1) * 1.3863));
    }

    Shares draw(Session session, int count) {
        int blockLength = Math.max(1, TERMS_PER_BLOCK / factors.size());
        List<Shares> blocks = new ArrayList<>();
        for (int drawn = 0; drawn < count; drawn += blockLength) {
            blocks.add(drawBlock(session, Math.min(blockLength, count - drawn)));
        }
        return Shares.concat(blocks);
    }

    TableLookup magnitudes() {
        return magnitudes;
    }

    private Shares drawBlock(Session session, int count) {
        List<BitShares> digits = magnitudes.draw(session, count * factors.size());
        BitShares negative = session.coins(count * factors.size());
        // Flipping all d digits of m gives 2^d - 1 - m.
        List<BitShares> rows = new ArrayList<>(negative.split(factors.size()));
        BigInteger offset = BigInteger.ONE.subtract(BigInteger.ONE.shiftLeft(digits.size()));
        List<BigInteger> weights =
                new ArrayList<>(factors.stream().map(offset::multiply).toList());
        for (int digit = 0; digit < digits.size(); digit++) {
            rows.addAll(digits.get(digit).xor(negative).split(factors.size()));
            for (BigInteger factor : factors) {
                weights.add(factor.shiftLeft(digit));
            }
        }
        return Conversion.weightedSum(session, rows, weights);
    }
}
