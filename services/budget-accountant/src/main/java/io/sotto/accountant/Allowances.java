package io.sotto.accountant;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Limits;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.DatasetCatalog;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each analyst's share of a budget. Allowances can add up to more than the budget, which holds all the same. */
@Singleton
final class Allowances implements Limits {
    private record Holder(DatasetId dataset, Optional<AnalystId> analyst) {}

    private final Map<Holder, PrivacyCost> allowances = new HashMap<>();

    Allowances(AccountantSettings settings, DatasetCatalog catalog) {
        for (AccountantSettings.Allowance given : settings.allowances().orElse(List.of())) {
            Dataset dataset = catalog.find(given.dataset()).orElseThrow(() -> faulty(given, "has no dataset file"));
            BigDecimal delta = given.delta()
                    .orElseGet(() -> dataset.budget()
                            .delta()
                            .multiply(given.epsilon())
                            .divide(dataset.budget().epsilon(), new MathContext(12, RoundingMode.DOWN))
                            .max(PrivacyCost.SAMPLER_DELTA));
            if (given.epsilon().signum() < 0 || delta.compareTo(PrivacyCost.SAMPLER_DELTA) < 0) {
                throw faulty(given, "needs an epsilon of at least 0 and a delta of at least 2^-50");
            }
            Holder holder = new Holder(DatasetId.of(dataset), given.analyst().map(AnalystId::new));
            if (allowances.put(holder, new PrivacyCost(given.epsilon(), delta)) != null) {
                throw faulty(given, "is given twice");
            }
        }
    }

    @Override
    public Optional<PrivacyCost> allowance(Dataset dataset, AnalystId analyst) {
        return Optional.ofNullable(allowances.get(new Holder(DatasetId.of(dataset), Optional.of(analyst))))
                .or(() -> Optional.ofNullable(allowances.get(new Holder(DatasetId.of(dataset), Optional.empty()))));
    }

    private static SetupException faulty(AccountantSettings.Allowance given, String fault) {
        return new SetupException("The allowance of " + given.analyst().orElse("each analyst") + " on '"
                + given.dataset() + "' " + fault + ".");
    }
}
