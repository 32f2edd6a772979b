package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Composition;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Charges and refunds, each with its entry in the {@link History}. Once anything is spent, an edited dataset file can
 * lower a budget, but neither raise it above what it was nor change its composition or its {@link PinnedUnit}.
 */
public final class Budgets {
    private final String owner;
    private final Limits limits;
    private final Clock clock;

    /** {@code owner} names the service in refusals. */
    public Budgets(String owner, Limits limits, Clock clock) {
        this.owner = owner;
        this.limits = limits;
        this.clock = clock;
    }

    public Balance balance(Transaction transaction, Dataset dataset) {
        return filter(Accounts.ceiling(transaction, dataset), dataset, limits.cap(dataset))
                .balance(Accounts.spent(transaction, DatasetId.of(dataset), Accounts.EVERYONE));
    }

    /** Empty if the analyst has only the budget to keep to. */
    public Optional<Balance> allowance(Transaction transaction, Dataset dataset, AnalystId analyst) {
        return limits.allowance(dataset, analyst)
                .map(allowed -> filter(Accounts.ceiling(transaction, dataset), dataset, allowed)
                        .balance(Accounts.spent(transaction, DatasetId.of(dataset), analyst)));
    }

    /** Turns a charge into its part of the budget. */
    public Function<Spending, BudgetFraction> shares(Transaction transaction, Dataset dataset) {
        return filter(Accounts.ceiling(transaction, dataset), dataset, limits.cap(dataset))::share;
    }

    /** What {@link #charge} would do now. It changes nothing. */
    public Quote quote(Transaction transaction, Dataset dataset, RunRequest request) {
        Accounts.Ceiling ceiling = Accounts.ceiling(transaction, dataset);
        Filter budget = filter(ceiling, dataset, limits.cap(dataset));
        Spending spent = Accounts.spent(transaction, DatasetId.of(dataset), Accounts.EVERYONE);
        Spending price = budget.price(request, spent);
        return new Quote(
                Quote.Effect.on(budget, spent, price),
                limits.allowance(dataset, request.analyst())
                        .map(allowed -> Quote.Effect.on(
                                filter(ceiling, dataset, allowed),
                                Accounts.spent(transaction, DatasetId.of(dataset), request.analyst()),
                                price))
                        .orElse(null));
    }

    /** Throws a {@link Refusal} if the budget, or the analyst's allowance, cannot bear the request. */
    public void charge(Transaction transaction, Dataset dataset, RunRequest request) {
        Accounts.Ceiling ceiling = Accounts.ceiling(transaction, dataset);
        changedUnit(ceiling, dataset).ifPresent(fault -> {
            throw new Refusal(503, fault);
        });
        Filter budget = filter(ceiling, dataset, limits.cap(dataset));
        Spending spent = Accounts.spent(transaction, DatasetId.of(dataset), Accounts.EVERYONE);
        Spending price = budget.price(request, spent);
        require(budget, spent, price, request, owner);
        limits.allowance(dataset, request.analyst())
                .ifPresent(allowed -> require(
                        filter(ceiling, dataset, allowed),
                        Accounts.spent(transaction, DatasetId.of(dataset), request.analyst()),
                        price,
                        request,
                        "your allowance"));
        enter(transaction, request, ceiling, spent, price);
    }

    /** Charges what was spent elsewhere already, so no limit can refuse it. {@code theirs} holds unless one is stored. */
    void recover(Transaction transaction, RunRequest request, Accounts.Ceiling theirs) {
        Spending spent = Accounts.spent(transaction, request.dataset(), Accounts.EVERYONE);
        Accounts.Ceiling ceiling = spent.isNone() ? theirs : Accounts.storedCeiling(transaction, request.dataset());
        Filter budget = Filter.of(ceiling.composition(), ceiling.budget(), ceiling.budget());
        enter(transaction, request, ceiling, spent, budget.price(request, spent));
    }

    /** What the operator should know about edits to the dataset file that do not take effect. */
    public List<String> warnings(Transaction transaction, Dataset dataset) {
        Accounts.Ceiling declared = Accounts.ceiling(transaction, dataset);
        List<String> warnings = new ArrayList<>();
        changedUnit(declared, dataset).ifPresent(warnings::add);
        if (!dataset.budget().fitsWithin(declared.budget()) || declared.composition() != dataset.composition()) {
            warnings.add(("Some of the budget of '%s' is spent, so its file cannot raise it or change its composition."
                            + " It stays %s, %s.")
                    .formatted(dataset.name(), declared.budget(), declared.composition()));
        }
        return warnings;
    }

    /** Why nothing is charged under this file, if so. */
    private Optional<String> changedUnit(Accounts.Ceiling ceiling, Dataset dataset) {
        return Objects.requireNonNull(ceiling.unit())
                .brokenBy(dataset)
                .map(pinned -> owner + " has charged '" + dataset.name() + "' under another privacy unit. Its dataset"
                        + " file must again have " + pinned + ". Change it at every service, and restart them.");
    }

    /** Gives back exactly what this attempt was charged. */
    public void refund(Transaction transaction, RunRequest request) {
        Spending price = History.chargeOf(transaction, request.attempt()).charge();
        Accounts.add(transaction, request.dataset(), request.analyst(), price.negated());
        History.append(transaction, History.REFUNDED, request, price, clock.instant());
    }

    private void enter(
            Transaction transaction, RunRequest request, Accounts.Ceiling ceiling, Spending spent, Spending price) {
        if (spent.isNone()) {
            Accounts.fixCeiling(transaction, request.dataset(), ceiling);
        }
        Accounts.add(transaction, request.dataset(), request.analyst(), price);
        History.append(transaction, History.CHARGED, request, price, clock.instant());
    }

    private static Filter filter(Accounts.Ceiling ceiling, Dataset dataset, PrivacyCost limit) {
        return Filter.of(
                ceiling.composition(),
                ceiling.budget(),
                ceiling.budget().min(dataset.budget()).min(limit));
    }

    private static void require(Filter filter, Spending spent, Spending price, RunRequest request, String whose) {
        if (!filter.admits(spent.plus(price))) {
            Balance balance = filter.balance(spent);
            throw new Refusal(
                    422,
                    "The request costs " + describe(request.cost(), RoundingMode.UP) + ", but " + whose + " has "
                            + describe(balance.remaining(), RoundingMode.DOWN) + " left for '" + request.dataset() + "'"
                            + (balance.composition() == Composition.ZCDP ? ", as one Laplace query" : "")
                            + ". Ask for less.");
        }
    }

    private static String describe(PrivacyCost cost, RoundingMode rounding) {
        DecimalFormat scientific = new DecimalFormat("0.##E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        scientific.setRoundingMode(rounding);
        return "epsilon " + cost.epsilon().round(new MathContext(9, rounding)).toPlainString() + " and delta "
                + (cost.delta().signum() == 0
                        ? "0"
                        : scientific.format(cost.delta()).toLowerCase(Locale.ROOT));
    }
}
