package io.sotto.core.arithmetic;

import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.List;

/** Adds numbers that are shared digit by digit, all of one width, mod 2^width. Nothing is opened. */
final class BinaryAdder {
    private BinaryAdder() {}

    /** The digits of the sum of two or more addends. */
    static List<BitShares> sum(Session session, List<List<BitShares>> addends) {
        return digitsOf(session, digitSpans(session, addends));
    }

    /** The lowest digit of the sum within each of these neighbouring spans. */
    static List<BitShares> digitsOf(Session session, List<Carry> spans) {
        List<Carry> carries = Carry.prefixes(session, spans.subList(0, spans.size() - 1));
        List<BitShares> digits = new ArrayList<>(List.of(spans.get(0).propagates()));
        for (int digit = 1; digit < spans.size(); digit++) {
            digits.add(spans.get(digit).propagates().xor(carries.get(digit - 1).generates()));
        }
        return digits;
    }

    /** The span of each digit in the last addition, once all addends but two are compressed away. */
    static List<Carry> digitSpans(Session session, List<List<BitShares>> addends) {
        List<List<BitShares>> remaining = addends;
        while (remaining.size() > 2) {
            remaining = compress(session, remaining);
        }
        List<BitShares> left = remaining.get(0);
        List<BitShares> right = remaining.get(1);
        List<BitShares> both = session.and(left, right);
        List<Carry> spans = new ArrayList<>();
        for (int digit = 0; digit < left.size(); digit++) {
            spans.add(new Carry(both.get(digit), left.get(digit).xor(right.get(digit))));
        }
        return spans;
    }

    /** Turns each three addends into two with the same sum, in one round. */
    private static List<List<BitShares>> compress(Session session, List<List<BitShares>> addends) {
        int width = addends.get(0).size();
        int triples = addends.size() / 3;
        List<BitShares> left = new ArrayList<>();
        List<BitShares> right = new ArrayList<>();
        for (int triple = 0; triple < triples; triple++) {
            for (int digit = 0; digit < width; digit++) {
                BitShares third = addends.get(3 * triple + 2).get(digit);
                left.add(addends.get(3 * triple).get(digit).xor(third));
                right.add(addends.get(3 * triple + 1).get(digit).xor(third));
            }
        }
        // The majority of a, b and c is ((a ^ c) & (b ^ c)) ^ c.
        List<BitShares> products = session.and(left, right);
        List<List<BitShares>> compressed = new ArrayList<>(addends.subList(3 * triples, addends.size()));
        BitShares zero = session.constant(BitVector.zeros(left.get(0).length()));
        for (int triple = 0; triple < triples; triple++) {
            List<BitShares> sums = new ArrayList<>();
            List<BitShares> carries = new ArrayList<>(List.of(zero));
            for (int digit = 0; digit < width; digit++) {
                int at = triple * width + digit;
                BitShares third = addends.get(3 * triple + 2).get(digit);
                sums.add(left.get(at).xor(right.get(at)).xor(third));
                carries.add(products.get(at).xor(third));
            }
            compressed.add(sums);
            compressed.add(carries.subList(0, width));
        }
        return compressed;
    }
}
