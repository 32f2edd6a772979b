package io.sotto.ledger;

import org.jspecify.annotations.Nullable;

/** What a charge would do to a budget, and to its analyst's allowance if there is one. */
public record Quote(Effect budget, @Nullable Effect allowance) {
    /** Each share is the {@link BudgetFraction#larger} one. {@code binding} names it for the total after the charge. */
    public record Effect(
            double share, String shareOf, double spentShare, double spentShareAfter, String binding, boolean fits) {
        static Effect on(Filter filter, Spending spent, Spending price) {
            Spending sum = spent.plus(price);
            BudgetFraction own = filter.share(price);
            BudgetFraction after = filter.share(sum);
            return new Effect(
                    own.larger(),
                    own.nameOfLarger(),
                    filter.share(spent).larger(),
                    after.larger(),
                    after.nameOfLarger(),
                    filter.admits(sum));
        }
    }
}
