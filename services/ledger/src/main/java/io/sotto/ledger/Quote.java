package io.sotto.ledger;

import org.jspecify.annotations.Nullable;

/** What a charge would do to a budget, and to its analyst's allowance if there is one. */
public record Quote(Effect budget, @Nullable Effect allowance) {
    /** Shares are counted as {@link Balance#spentShare} is. */
    public record Effect(double share, double spentShare, boolean fits) {
        static Effect on(Filter filter, Spending spent, Spending price) {
            return new Effect(filter.share(price), filter.share(spent), filter.admits(spent.plus(price)));
        }
    }
}
