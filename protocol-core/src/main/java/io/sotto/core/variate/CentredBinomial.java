package io.sotto.core.variate;

import io.sotto.core.Internal;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The number of heads in k tosses of a fair coin, less k / 2. The heads of a few thousand tosses at a time are read
 * from a table, which is cheaper than adding the coins up. Nothing is opened, and the rounds do not depend on k.
 */
@Internal
public final class CentredBinomial {
    /** The work grows with k. */
    public static final int MAX_TOSSES = 1 << 24;

    /** Each of fewer than 2^15 terms errs by its cut tail and by its table. */
    private static final int MOST_EXTRA_BITS = 16;

    private final int terms;
    private final int pairsPerTerm;
    private final int termBits;
    private final int reach;

    /**
     * A sampler whose draws are each within total variation distance 2^-distanceBits of the law.
     *
     * @param leastTosses is rounded up so that every table takes the same even number: see {@link #tosses}
     */
    public CentredBinomial(int leastTosses, int distanceBits) {
        SymmetricSum.requireDistance(distanceBits);
        if (leastTosses < 1 || leastTosses > MAX_TOSSES) {
            throw new IllegalArgumentException("tosses must be from 1 to " + MAX_TOSSES + ", not " + leastTosses);
        }
        int maxReach = SymmetricSum.maxReach(distanceBits);
        // A pair of tosses has variance 1/2, and 0.7 is above ln 2.
        int mostPairs = (int) (maxReach * maxReach / (0.7 * (distanceBits + MOST_EXTRA_BITS + 1)));
        int pairs = (leastTosses + 1) / 2;
        this.terms = (pairs + mostPairs - 1) / mostPairs;
        this.pairsPerTerm = (pairs + terms - 1) / terms;
        this.termBits = distanceBits + 1 + BigInteger.valueOf(terms - 1L).bitLength();
        this.reach = Math.min(pairsPerTerm, (int) SymmetricSum.reach(pairsPerTerm / 2.0, termBits));
    }

    /** k, which is even. */
    public int tosses() {
        return 2 * terms * pairsPerTerm;
    }

    /** No draw is further from zero than this. */
    public BigInteger maxMagnitude() {
        return BigInteger.valueOf((long) terms * reach);
    }

    /** Independent draws. With three parties and keyed coins, a block takes 3 + ceil(log2(precision)) rounds. */
    public Shares draw(Session session, int count) {
        return terms().draw(session, count);
    }

    SymmetricSum terms() {
        // The binomial coefficient at the centre, times an integer that keeps every division below exact.
        BigInteger weight = BigInteger.ONE;
        for (int value = 1; value <= reach; value++) {
            weight = weight.multiply(BigInteger.valueOf((long) pairsPerTerm + value));
        }
        List<BigInteger> weights = new ArrayList<>(List.of(weight));
        for (int value = 1; value <= reach; value++) {
            weight = weight.multiply(BigInteger.valueOf(pairsPerTerm - value + 1L))
                    .divide(BigInteger.valueOf((long) pairsPerTerm + value));
            weights.add(weight);
        }
        return new SymmetricSum(weights, Collections.nCopies(terms, BigInteger.ONE), termBits);
    }
}
