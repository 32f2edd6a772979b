package io.sotto.core.arithmetic;

import io.sotto.core.Internal;
import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.List;

/** Compares numbers that are shared digit by digit. Nothing is opened. */
@Internal
public final class BinaryComparison {
    private BinaryComparison() {}

    /** Whether each secret number is below its public bound: ceil(log2(digits)) rounds, 1.5 ANDs a digit. */
    public static BitShares isBelow(Session session, List<BitShares> digits, List<BitVector> bound) {
        if (digits.isEmpty() || digits.size() != bound.size()) {
            throw new IllegalArgumentException("both sides need the same number of digits, at least one");
        }
        List<BitShares> isZero = digits.stream().map(BitShares::not).toList();
        List<BitShares> lows = new ArrayList<>();
        List<BitShares> highs = new ArrayList<>();
        for (int low = 0; low + 1 < digits.size(); low += 2) {
            lows.add(isZero.get(low));
            highs.add(isZero.get(low + 1));
        }
        // Against a public bound, both outcomes of a pair of digits are linear in this one product.
        List<BitShares> bothZero = session.and(lows, highs);
        List<Carry> spans = new ArrayList<>();
        for (int pair = 0; pair < bothZero.size(); pair++) {
            BitVector lowBound = bound.get(2 * pair);
            BitVector highBound = bound.get(2 * pair + 1);
            BitShares lowEqual = lows.get(pair).xor(lowBound);
            BitShares highEqualAndLowZero =
                    bothZero.get(pair).xor(lows.get(pair).and(highBound));
            spans.add(new Carry(
                    highs.get(pair).and(highBound).xor(highEqualAndLowZero.and(lowBound)),
                    bothZero.get(pair).xor(highs.get(pair).and(lowBound)).xor(lowEqual.and(highBound))));
        }
        if (digits.size() % 2 == 1) {
            int top = digits.size() - 1;
            spans.add(new Carry(
                    isZero.get(top).and(bound.get(top)), isZero.get(top).xor(bound.get(top))));
        }
        return Carry.ofAll(session, spans).generates();
    }
}
