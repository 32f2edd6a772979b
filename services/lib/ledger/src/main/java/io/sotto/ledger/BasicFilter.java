package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;

/** Epsilons add, and deltas add (Rogers, Roth, Ullman and Vadhan 2016). */
record BasicFilter(PrivacyCost total) implements Filter {
    @Override
    public Spending price(RunRequest request, Spending spent) {
        return new Spending(request.epsilon(), request.delta(), BigDecimal.ZERO, BigDecimal.ZERO);
    }

    @Override
    public boolean admits(Spending sum) {
        return new PrivacyCost(sum.epsilon(), sum.delta()).fitsWithin(total);
    }

    @Override
    public Balance balance(Spending spent) {
        PrivacyCost cost = new PrivacyCost(spent.epsilon(), spent.delta());
        return new Balance(Composition.BASIC, total, cost, total.minus(cost), share(spent));
    }

    @Override
    public BudgetFraction share(Spending amount) {
        return new BudgetFraction(
                Filter.fraction(amount.epsilon(), total.epsilon()), Filter.fraction(amount.delta(), total.delta()));
    }
}
