package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.DatasetId;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows that hold budgets and sums of spending. */
final class Accounts {
    /**
     * A budget, and whom it protects, as they stood at its first charge.
     *
     * @param unit null in a ledger of an earlier format, until {@link #ceiling} has been given the dataset
     */
    record Ceiling(
            Composition composition,
            PrivacyCost budget,
            @Nullable PinnedUnit unit) {}

    /** In place of an analyst's name, which is never empty. */
    static final AnalystId EVERYONE = new AnalystId("");

    private Accounts() {}

    /** The stored ceiling, which takes the file's unit if it has none; or the file's, while nothing stands charged. */
    static Ceiling ceiling(Transaction transaction, Dataset dataset) {
        if (spent(transaction, DatasetId.of(dataset), EVERYONE).isNone()) {
            return new Ceiling(dataset.composition(), dataset.budget(), PinnedUnit.of(dataset));
        }
        Ceiling ceiling = storedCeiling(transaction, DatasetId.of(dataset));
        if (ceiling.unit() == null) {
            ceiling = new Ceiling(ceiling.composition(), ceiling.budget(), PinnedUnit.of(dataset));
            fixCeiling(transaction, DatasetId.of(dataset), ceiling);
        }
        return ceiling;
    }

    /** For a dataset that stands charged. */
    static Ceiling storedCeiling(Transaction transaction, DatasetId dataset) {
        return transaction
                .first(
                        row -> new Ceiling(
                                Composition.valueOf(row.getString(1)),
                                new PrivacyCost(new BigDecimal(row.getString(2)), new BigDecimal(row.getString(3))),
                                row.getString(4) == null ? null : Json.read(row.getString(4), PinnedUnit.class)),
                        "SELECT composition, epsilon, delta, unit FROM budgets WHERE dataset = ?",
                        key(dataset))
                .orElseThrow();
    }

    static void fixCeiling(Transaction transaction, DatasetId dataset, Ceiling ceiling) {
        transaction.update("DELETE FROM budgets WHERE dataset = ?", key(dataset));
        transaction.update(
                "INSERT INTO budgets (dataset, composition, epsilon, delta, unit) VALUES (?, ?, ?, ?, ?)",
                key(dataset),
                ceiling.composition(),
                ceiling.budget().epsilon(),
                ceiling.budget().delta(),
                ceiling.unit() == null ? null : Json.write(ceiling.unit()));
    }

    static Spending spent(Transaction transaction, DatasetId dataset, AnalystId analyst) {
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
    static void add(Transaction transaction, DatasetId dataset, AnalystId analyst, Spending amount) {
        for (AnalystId account : List.of(EVERYONE, analyst)) {
            Spending sum = spent(transaction, dataset, account).plus(amount);
            transaction.update("""
                    INSERT INTO spending (dataset, analyst, epsilon, delta, rho, sampler_delta) VALUES (?, ?, ?, ?, ?, ?)
                    ON CONFLICT (dataset, analyst) DO UPDATE SET epsilon = excluded.epsilon, delta = excluded.delta,
                        rho = excluded.rho, sampler_delta = excluded.sampler_delta
                    """, key(dataset), account, sum.epsilon(), sum.delta(), sum.rho(), sum.samplerDelta());
        }
    }

    /** SQL finds a dataset in any letter case, so respelling its name must not give it a fresh budget. */
    static String key(DatasetId dataset) {
        return dataset.text().toLowerCase(Locale.ROOT);
    }
}
