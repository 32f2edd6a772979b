package io.sotto.query.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SELECT over one table.
 *
 * @param limit {@link Long#MAX_VALUE} where there is none
 */
public record Query(
        List<Item> items,
        Node.Name table,
        @Nullable String tableAlias,
        @Nullable Node where,
        List<Node> groupBy,
        @Nullable Node having,
        List<Order> orderBy,
        long offset,
        long limit) {

    /** An entry of the select list. */
    public record Item(Node value, @Nullable String alias) {}

    /** An entry of ORDER BY. */
    public record Order(Node value, boolean descending, boolean nullsFirst) {}
}
