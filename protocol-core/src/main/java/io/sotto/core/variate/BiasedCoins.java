package io.sotto.core.variate;

import io.sotto.core.arithmetic.BinaryComparison;
import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Coins of given biases: a uniform number, whose binary digits are fair coins, is compared with a threshold. */
final class BiasedCoins {
    private final List<BigInteger> thresholds;
    private final int precisionBits;

    /** Each coin's probability is within 2^-precisionBits of the given one, even if that is off by half as much. */
    BiasedCoins(List<BigDecimal> probabilities, int precisionBits) {
        BigInteger outcomes = BigInteger.ONE.shiftLeft(precisionBits);
        this.precisionBits = precisionBits;
        this.thresholds = probabilities.stream()
                .map(probability -> probability.multiply(new BigDecimal(outcomes)))
                // Rounding a vanishingly small decimal directly would build an enormous power of ten.
                .map(scaled -> scaled.compareTo(new BigDecimal("0.5")) < 0 ? BigDecimal.ZERO : scaled)
                .map(scaled -> scaled.setScale(0, RoundingMode.HALF_UP).toBigIntegerExact())
                .map(threshold -> threshold.min(outcomes.subtract(BigInteger.ONE)))
                .toList();
    }

    /** The exact chance that each coin is 1. */
    List<BigDecimal> chances() {
        BigDecimal outcome = new BigDecimal("0.5").pow(precisionBits);
        return thresholds.stream()
                .map(threshold -> new BigDecimal(threshold).multiply(outcome))
                .toList();
    }

    /** A row of {@code count} independent coins for each probability, in ceil(log2(precisionBits)) rounds. */
    List<BitShares> draw(Session session, int count) {
        int coins = Math.multiplyExact(count, thresholds.size() * precisionBits);
        return fromUniform(session, session.coins(coins).split(precisionBits), count);
    }

    /** The coins that these digits give, lowest digit first. Each row has {@code count} lanes for each probability. */
    List<BitShares> fromUniform(Session session, List<BitShares> uniform, int count) {
        BitVector ones = BitVector.filled(count, true);
        BitVector zeros = BitVector.zeros(count);
        List<BitVector> bound = new ArrayList<>();
        for (int digit = 0; digit < precisionBits; digit++) {
            List<BitVector> lanes = new ArrayList<>();
            for (BigInteger threshold : thresholds) {
                lanes.add(threshold.testBit(digit) ? ones : zeros);
            }
            bound.add(BitVector.concat(lanes));
        }
        return BinaryComparison.isBelow(session, uniform, bound).split(thresholds.size());
    }
}
