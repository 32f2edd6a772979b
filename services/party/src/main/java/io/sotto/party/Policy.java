package io.sotto.party;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Limits;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.release.ReleasePlan;
import io.sotto.release.kinds.ReleaseKinds;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/** The holder's own rules. A rule that names nothing stops the start, since a typing error would lift it silently. */
@Singleton
final class Policy implements Limits {

    private static final List<String> ALL = List.of("*");

    private final String party;
    private final Map<String, PartySettings.Rules> rules = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Policy(Membership self, DatasetCatalog catalog, PartySettings settings) {
        this.party = self.name();
        settings.rules().forEach((name, own) -> {
            check(catalog.find(name).orElseThrow(() -> faulty(name, "has no dataset file")), own);
            if (rules.put(name, own) != null) {
                throw faulty(name, "is given twice");
            }
        });
    }

    @Override
    public PrivacyCost cap(Dataset dataset) {
        return new PrivacyCost(
                of(dataset)
                        .flatMap(PartySettings.Rules::epsilon)
                        .orElse(dataset.budget().epsilon()),
                of(dataset)
                        .flatMap(PartySettings.Rules::delta)
                        .orElse(dataset.budget().delta()));
    }

    Duration localStep(Dataset dataset) {
        return of(dataset).map(PartySettings.Rules::localStep).orElse(Duration.ZERO);
    }

    OptionalLong maxRows(Dataset dataset) {
        return of(dataset).map(PartySettings.Rules::maxRows).orElse(OptionalLong.empty());
    }

    /** Throws a {@link Refusal} unless the holder takes part in this. */
    void permit(ReleasePlan plan) {
        of(plan.dataset()).ifPresent(own -> {
            if (!allows(own.kinds(), plan.ruleName())) {
                throw refusal("requests of the kind '" + plan.ruleName() + "'", plan.dataset());
            }

            for (String column : plan.columnsUsed()) {
                if (!allows(own.columns(), column)) {
                    throw refusal("the column '" + column + "'", plan.dataset());
                }
            }
        });
    }

    private static boolean allows(List<String> allowed, String name) {
        return allowed.equals(ALL) || allowed.stream().map(String::strip).anyMatch(name::equalsIgnoreCase);
    }

    private Optional<PartySettings.Rules> of(Dataset dataset) {
        return Optional.ofNullable(rules.get(dataset.name()));
    }

    private Refusal refusal(String what, Dataset dataset) {
        return new Refusal(
                403,
                party + " does not allow " + what + " on '" + dataset.name() + "'. Ask its holder, or do without.");
    }

    private static void check(Dataset dataset, PartySettings.Rules own) {
        for (String column : own.columns()) {
            if (!own.columns().equals(ALL) && dataset.column(column.strip()).isEmpty()) {
                throw faulty(dataset.name(), "lists the column '" + column + "', which is not declared");
            }
        }
        if (!own.kinds().equals(ALL)
                && !own.kinds().stream().map(String::strip).allMatch(ReleaseKinds.ruleNames()::contains)) {
            throw faulty(dataset.name(), "lists a kind that is not one of " + ReleaseKinds.ruleNames());
        }
        if (own.epsilon().orElse(BigDecimal.ZERO).signum() < 0
                || own.delta().orElse(BigDecimal.ONE).compareTo(PrivacyCost.SAMPLER_DELTA) < 0) {
            throw faulty(dataset.name(), "needs an epsilon of at least 0 and a delta of at least 2^-50");
        }
        if (own.maxRows().orElse(0) < 0 || own.maxRows().orElse(0) > Dataset.MAX_ROWS) {
            throw faulty(dataset.name(), "needs a max-rows from 0 to 2^32");
        }
        if (own.localStep().compareTo(RunRequest.MAX_TIMEOUT) > 0) {
            throw faulty(dataset.name(), "has a local-step that is longer than any run, which has an hour at most");
        }
    }

    private static SetupException faulty(String dataset, String fault) {
        return new SetupException("The setting sotto.party.rules." + dataset + " " + fault + ".");
    }
}
