package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;

/** Charges and refunds. Each also goes into the {@link History}, in the same transaction. */
public final class Budgets {
    private final String owner;
    private final Clock clock;

    /** {@code owner} names the service in refusals. */
    public Budgets(String owner, Clock clock) {
        this.owner = owner;
        this.clock = clock;
    }

    /**
     * Takes a dataset file's budget, and returns what is in force. Once anything is spent, an edited file can lower the
     * budget, but neither raise it nor change its composition.
     */
    public Balance declare(Transaction transaction, Dataset dataset) {
        if (dataset.composition() != Composition.BASIC) {
            throw new SetupException("The dataset '" + dataset.name() + "' must use 'composition: basic'.");
        }
        Balance declared = find(transaction, dataset.name())
                .filter(stored -> !stored.spent().equals(PrivacyCost.ZERO))
                .map(stored -> new Balance(stored.composition(), stored.total().min(dataset.budget()), stored.spent()))
                .orElse(new Balance(dataset.composition(), dataset.budget(), PrivacyCost.ZERO));
        store(transaction, dataset.name(), declared);
        return declared;
    }

    public Balance balance(Transaction transaction, String dataset) {
        return find(transaction, dataset).orElseThrow(() -> new IllegalStateException(dataset + " was not declared"));
    }

    /** Throws a {@link Refusal} if the budget cannot bear the request. */
    public void charge(Transaction transaction, RunRequest request) {
        Balance balance = balance(transaction, request.dataset());
        if (!balance.admits(request.cost())) {
            throw new Refusal(
                    422,
                    "The request costs " + describe(request.cost(), RoundingMode.UP) + ", but " + owner + " has "
                            + describe(balance.remaining(), RoundingMode.DOWN) + " left for '" + request.dataset()
                            + "'. Ask for no more than is left.");
        }
        record(transaction, request, balance, balance.spent().plus(request.cost()), History.Event.CHARGED);
    }

    public void refund(Transaction transaction, RunRequest request) {
        Balance balance = balance(transaction, request.dataset());
        record(transaction, request, balance, balance.spent().minus(request.cost()), History.Event.REFUNDED);
    }

    private void record(
            Transaction transaction, RunRequest request, Balance before, PrivacyCost spent, History.Event event) {
        store(transaction, request.dataset(), new Balance(before.composition(), before.total(), spent));
        History.append(transaction, event, request, clock.instant());
    }

    private static Optional<Balance> find(Transaction transaction, String dataset) {
        return transaction.first(
                row -> new Balance(
                        Composition.valueOf(row.getString(1)),
                        new PrivacyCost(new BigDecimal(row.getString(2)), new BigDecimal(row.getString(3))),
                        new PrivacyCost(new BigDecimal(row.getString(4)), new BigDecimal(row.getString(5)))),
                "SELECT composition, epsilon, delta, spent_epsilon, spent_delta FROM budgets WHERE dataset = ?",
                key(dataset));
    }

    private static void store(Transaction transaction, String dataset, Balance balance) {
        transaction.update(
                """
                INSERT INTO budgets (dataset, composition, epsilon, delta, spent_epsilon, spent_delta)
                VALUES (?, ?, ?, ?, ?, ?)
                ON CONFLICT (dataset) DO UPDATE SET composition = excluded.composition, epsilon = excluded.epsilon,
                    delta = excluded.delta, spent_epsilon = excluded.spent_epsilon, spent_delta = excluded.spent_delta
                """,
                key(dataset),
                balance.composition(),
                balance.total().epsilon(),
                balance.total().delta(),
                balance.spent().epsilon(),
                balance.spent().delta());
    }

    /** SQL finds a dataset in any letter case, so respelling its name must not give it a fresh budget. */
    static String key(String dataset) {
        return dataset.toLowerCase(Locale.ROOT);
    }

    private static String describe(PrivacyCost cost, RoundingMode rounding) {
        MathContext shown = new MathContext(8, rounding);
        return "epsilon " + cost.epsilon().round(shown).toPlainString() + " and delta "
                + new DecimalFormat("0.#######E0", DecimalFormatSymbols.getInstance(Locale.ROOT))
                        .format(cost.delta().round(shown))
                        .toLowerCase(Locale.ROOT);
    }
}
