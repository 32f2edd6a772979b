package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.math.MathContext;

/** A rule for when to stop answering, which holds its total even if each cost is chosen after the earlier answers. */
sealed interface Filter permits BasicFilter, ZcdpFilter {
    /** {@code total} is at most {@code ceiling}, the dataset's budget at its first charge. */
    static Filter of(Composition composition, PrivacyCost ceiling, PrivacyCost total) {
        return switch (composition) {
            case BASIC -> new BasicFilter(total);
            case ZCDP -> new ZcdpFilter(ceiling.epsilon(), total);
        };
    }

    /** What the request is charged, after {@code spent}. */
    Spending price(RunRequest request, Spending spent);

    boolean admits(Spending sum);

    Balance balance(Spending spent);

    BudgetFraction share(Spending amount);

    /** Of a whole of nothing, any amount takes all. */
    static double fraction(BigDecimal part, BigDecimal whole) {
        return whole.signum() == 0
                ? 1
                : part.divide(whole, MathContext.DECIMAL64).doubleValue();
    }
}
