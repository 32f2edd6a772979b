package io.sotto.core.variate;

import io.sotto.core.arithmetic.Prefixes;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns secret bits into rows of which, in each lane, exactly one is set. Each takes ceil(log2(bits)) rounds. */
final class OneHot {
    private OneHot() {}

    /** Row i is set where these binary digits, lowest first, spell i. */
    static List<BitShares> ofDigits(Session session, List<BitShares> digits) {
        List<List<BitShares>> groups =
                digits.stream().map(digit -> List.of(digit.not(), digit)).toList();
        while (groups.size() > 1) {
            groups = joinPairs(session, groups);
        }
        return groups.get(0);
    }

    /** Row i is set where exactly the first i bits are 1. There is one more row than there are bits. */
    static List<BitShares> ofLeadingOnes(Session session, List<BitShares> bits) {
        List<BitShares> allOnesUpTo = Prefixes.allSet(session, bits);
        List<BitShares> rows = new ArrayList<>(List.of(bits.get(0).not()));
        for (int ones = 1; ones < bits.size(); ones++) {
            rows.add(allOnesUpTo.get(ones - 1).xor(allOnesUpTo.get(ones)));
        }
        rows.add(allOnesUpTo.get(bits.size() - 1));
        return rows;
    }

    private static List<List<BitShares>> joinPairs(Session session, List<List<BitShares>> groups) {
        List<BitShares> lows = new ArrayList<>();
        List<BitShares> highs = new ArrayList<>();
        for (int low = 0; low + 1 < groups.size(); low += 2) {
            for (BitShares high : groups.get(low + 1)) {
                lows.addAll(groups.get(low));
                highs.addAll(Collections.nCopies(groups.get(low).size(), high));
            }
        }
        List<BitShares> products = session.and(lows, highs);
        List<List<BitShares>> joined = new ArrayList<>();
        int from = 0;
        for (int low = 0; low + 1 < groups.size(); low += 2) {
            int size = groups.get(low).size() * groups.get(low + 1).size();
            joined.add(products.subList(from, from + size));
            from += size;
        }
        joined.addAll(groups.subList(2 * joined.size(), groups.size()));
        return joined;
    }
}
