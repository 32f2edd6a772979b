package io.sotto.core.arithmetic;

import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Circuits on rows of binary digits, lowest first. Each takes about log2(rows) rounds, and opens nothing. */
final class Digits {
    private Digits() {}

    /** The AND of one or more rows. */
    static BitShares all(Session session, List<BitShares> rows) {
        List<BitShares> level = rows;
        while (level.size() > 1) {
            int pairs = level.size() / 2;
            List<BitShares> next =
                    new ArrayList<>(session.and(level.subList(0, pairs), level.subList(pairs, 2 * pairs)));
            next.addAll(level.subList(2 * pairs, level.size()));
            level = next;
        }
        return level.get(0);
    }

    /** One row for each value that the digits can spell, set where they do. A round for each digit but the first. */
    static List<BitShares> oneHot(Session session, List<BitShares> digits) {
        List<BitShares> rows = new ArrayList<>(List.of(digits.get(0).not(), digits.get(0)));
        for (BitShares digit : digits.subList(1, digits.size())) {
            List<BitShares> upper = session.and(rows, Collections.nCopies(rows.size(), digit));
            for (int value = 0; value < upper.size(); value++) {
                rows.set(value, rows.get(value).xor(upper.get(value)));
            }
            rows.addAll(upper);
        }
        return rows;
    }

    /** The digits with all but the highest 1 cleared. */
    static List<BitShares> leadingOne(Session session, List<BitShares> digits) {
        // Entry i comes to say that the top i + 1 digits are all 0.
        List<BitShares> clear =
                new ArrayList<>(digits.stream().map(BitShares::not).toList());
        Collections.reverse(clear);
        Prefixes.scan(clear, session::and);
        List<BitShares> leading = new ArrayList<>(List.of(clear.get(0).not()));
        for (int index = 1; index < clear.size(); index++) {
            leading.add(clear.get(index - 1).xor(clear.get(index)));
        }
        Collections.reverse(leading);
        return leading;
    }

    /** The binary digits of the index of the one row that is set, or of 0 if none is. No round. */
    static List<BitShares> position(List<BitShares> oneHot) {
        List<BitShares> digits = new ArrayList<>();
        for (int weight = 1; weight < oneHot.size(); weight *= 2) {
            BitShares digit = oneHot.get(weight);
            for (int index = weight + 1; index < oneHot.size(); index++) {
                if ((index & weight) != 0) {
                    digit = digit.xor(oneHot.get(index));
                }
            }
            digits.add(digit);
        }
        return digits;
    }

    /** The {@code count} digits just below a secret position, with zeros below the lowest. */
    static List<BitShares> below(Session session, List<BitShares> digits, List<BitShares> position, int count) {
        BitShares zero = session.constant(BitVector.zeros(digits.get(0).length()));
        List<BitShares> window = new ArrayList<>(Collections.nCopies(count, zero));
        window.addAll(digits);
        window.addAll(Collections.nCopies((1 << position.size()) - digits.size(), zero));
        for (int digit = position.size() - 1; digit >= 0; digit--) {
            int step = 1 << digit;
            List<BitShares> changes = new ArrayList<>();
            for (int index = 0; index < count + step - 1; index++) {
                changes.add(window.get(index).xor(window.get(index + step)));
            }
            List<BitShares> made = session.and(changes, Collections.nCopies(changes.size(), position.get(digit)));
            for (int index = 0; index < made.size(); index++) {
                window.set(index, window.get(index).xor(made.get(index)));
            }
        }
        return window.subList(0, count);
    }
}
