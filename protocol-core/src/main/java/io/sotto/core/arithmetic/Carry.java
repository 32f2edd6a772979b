package io.sotto.core.arithmetic;

import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.List;

/**
 * What a span of digits does in an addition or a comparison: it sets the outcome, or passes on that of the digits below
 * it. It never does both.
 */
record Carry(BitShares generates, BitShares propagates) {

    /** Joins each span of {@code upper} with the one just below it, in one round. */
    static List<Carry> join(Session session, List<Carry> upper, List<Carry> lower) {
        List<BitShares> left = new ArrayList<>();
        List<BitShares> right = new ArrayList<>();
        for (int index = 0; index < upper.size(); index++) {
            left.add(upper.get(index).propagates);
            right.add(lower.get(index).generates);
            left.add(upper.get(index).propagates);
            right.add(lower.get(index).propagates);
        }
        List<BitShares> products = session.and(left, right);
        List<Carry> joined = new ArrayList<>();
        for (int index = 0; index < upper.size(); index++) {
            joined.add(new Carry(upper.get(index).generates.xor(products.get(2 * index)), products.get(2 * index + 1)));
        }
        return joined;
    }

    /** The span of all of them, lowest first, in ceil(log2(size)) rounds. */
    static Carry ofAll(Session session, List<Carry> spans) {
        List<Carry> level = spans;
        while (level.size() > 1) {
            List<Carry> upper = new ArrayList<>();
            List<Carry> lower = new ArrayList<>();
            for (int index = 0; index + 1 < level.size(); index += 2) {
                lower.add(level.get(index));
                upper.add(level.get(index + 1));
            }
            List<Carry> next = join(session, upper, lower);
            if (level.size() % 2 == 1) {
                next.add(level.get(level.size() - 1));
            }
            level = next;
        }
        return level.get(0);
    }

    /** For each span, the span from the lowest up to it, in ceil(log2(size)) rounds. */
    static List<Carry> prefixes(Session session, List<Carry> spans) {
        List<Carry> prefixes = new ArrayList<>(spans);
        Prefixes.scan(prefixes, (upper, lower) -> join(session, upper, lower));
        return prefixes;
    }
}
