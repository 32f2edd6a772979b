package io.sotto.core.arithmetic;

import io.sotto.core.Internal;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** All prefixes of an associative operation in ceil(log2(size)) batches (Sklansky 1960). */
@Internal
public final class Prefixes {
    private Prefixes() {}

    /** Row i is the AND of the first i + 1 rows. */
    public static List<BitShares> allSet(Session session, List<BitShares> rows) {
        List<BitShares> prefixes = new ArrayList<>(rows);
        scan(prefixes, session::and);
        return prefixes;
    }

    /** Replaces each item by its join with all before it. {@code join} takes the later items, then the earlier. */
    static <T> void scan(List<T> items, BinaryOperator<List<T>> join) {
        for (int half = 1; half < items.size(); half *= 2) {
            List<Integer> positions = new ArrayList<>();
            List<T> later = new ArrayList<>();
            List<T> earlier = new ArrayList<>();
            for (int position = 0; position < items.size(); position++) {
                if ((position & half) != 0) {
                    positions.add(position);
                    later.add(items.get(position));
                    earlier.add(items.get((position & -half) - 1));
                }
            }
            List<T> joined = join.apply(later, earlier);
            for (int index = 0; index < positions.size(); index++) {
                items.set(positions.get(index), joined.get(index));
            }
        }
    }
}
