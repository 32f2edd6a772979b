package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.dataset.Dataset;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The rows that hold budgets and sums of spending. */
final class Accounts {
    /** A budget as it stood at its first charge. */
    record Ceiling(Composition composition, PrivacyCost budget) {}

    /** In place of an analyst's name, which is never empty. */
    static final String EVERYONE = "";

    private Accounts() {}

    /** The stored ceiling; or the file's budget, while nothing stands charged. */
    static Ceiling ceiling(Transaction transaction, Dataset dataset) {
        if (spent(transaction, dataset.name(), EVERYONE).isNone()) {
            return new Ceiling(dataset.composition(), dataset.budget());
        }
        return transaction
                .first(
                        row -> new Ceiling(
                                Composition.valueOf(row.getString(1)),
                                new PrivacyCost(new BigDecimal(row.getString(2)), new BigDecimal(row.getString(3)))),
                        "SELECT composition, epsilon, delta FROM budgets WHERE dataset = ?",
                        key(dataset.name()))
                .orElseThrow();
    }

    static void fixCeiling(Transaction transaction, String dataset, Ceiling ceiling) {
        transaction.update("DELETE FROM budgets WHERE dataset = ?", key(dataset));
        transaction.update(
                "INSERT INTO budgets (dataset, composition, epsilon, delta) VALUES (?, ?, ?, ?)",
                key(dataset),
                ceiling.composition(),
                ceiling.budget().epsilon(),
                ceiling.budget().delta());
    }

    static Spending spent(Transaction transaction, String dataset, String analyst) {
        return transaction
                .first(
                        row -> new Spending(
                                new BigDecimal(row.getString(1)),
                                new BigDecimal(row.getString(2)),
                                new BigDecimal(row.getString(3)),
                                new BigDecimal(row.getString(4))),
                        "SELECT epsilon, delta, rho, sampler_delta FROM spending WHERE dataset = ? AND analyst = ?",
                        key(dataset),
                        analyst)
                .orElse(Spending.NONE);
    }

    /** Adds to the analyst's sum and to everyone's. */
    static void add(Transaction transaction, String dataset, String analyst, Spending amount) {
        for (String account : List.of(EVERYONE, analyst)) {
            Spending sum = spent(transaction, dataset, account).plus(amount);
            transaction.update("""
                    INSERT INTO spending (dataset, analyst, epsilon, delta, rho, sampler_delta) VALUES (?, ?, ?, ?, ?, ?)
                    ON CONFLICT (dataset, analyst) DO UPDATE SET epsilon = excluded.epsilon, delta = excluded.delta,
                        rho = excluded.rho, sampler_delta = excluded.sampler_delta
                    """, key(dataset), account, sum.epsilon(), sum.delta(), sum.rho(), sum.samplerDelta());
        }
    }

    /** SQL finds a dataset in any letter case, so respelling its name must not give it a fresh budget. */
    static String key(String dataset) {
        return dataset.toLowerCase(Locale.ROOT);
    }
}
