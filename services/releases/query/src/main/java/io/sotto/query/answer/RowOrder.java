package io.sotto.query.answer;

import io.sotto.query.binding.BoundQuery;
import io.sotto.query.expression.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** HAVING, ORDER BY, OFFSET and LIMIT on the noisy values. Ties keep the public order of the groups. */
final class RowOrder {
    private RowOrder() {}

    /** The groups that the answer shows, in order. */
    static int[] of(BoundQuery query, Groups groups) {
        int[] kept = IntStream.range(0, groups.count())
                .filter(group -> Values.isTrue(groups.evaluate(query.having(), group)))
                .toArray();
        // Stable sorts from the last entry to the first hold one sort key per group at a time.
        for (int entry = query.order().size() - 1; entry >= 0; entry--) {
            kept = sorted(kept, query.order().get(entry), groups);
        }
        return Arrays.stream(kept).skip(query.offset()).limit(query.limit()).toArray();
    }

    private static int[] sorted(int[] kept, BoundQuery.Sort sort, Groups groups) {
        @Nullable Object[] keys = new Object[groups.count()];
        for (int group : kept) {
            keys[group] = groups.evaluate(sort.value(), group);
        }
        Comparator<Object> rising = Values::compare;
        Comparator<Object> present = sort.descending() ? rising.reversed() : rising;
        Comparator<@Nullable Object> order =
                sort.nullsFirst() ? Comparator.nullsFirst(present) : Comparator.nullsLast(present);
        return Arrays.stream(kept)
                .boxed()
                .sorted((left, right) -> order.compare(keys[left], keys[right]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
