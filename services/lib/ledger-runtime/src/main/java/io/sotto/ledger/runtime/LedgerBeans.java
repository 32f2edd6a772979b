package io.sotto.ledger.runtime;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Balance;
import io.sotto.ledger.Budgets;
import io.sotto.ledger.CatchUp;
import io.sotto.ledger.Database;
import io.sotto.ledger.DatabaseAddress;
import io.sotto.ledger.Limits;
import io.sotto.ledger.Recovery;
import io.sotto.ledger.Storage;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.post.Post;
import io.sotto.runtime.ServiceSettings;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Opens the service's ledger, and publishes its budgets as gauges. */
@Singleton
final class LedgerBeans {
    private static final Logger LOG = Logger.getLogger(LedgerBeans.class);
    private static final String SEE_RUNBOOK = " Do that at one member at a time: see Restore in docs/runbook.md.";

    @Produces
    @Singleton
    Database database(LedgerSettings settings, ServiceSettings service, Membership membership) {
        if (service.replicated() && settings.postgresUrl().isEmpty()) {
            throw new SetupException("Replicas must share one ledger, or each would spend the whole budget."
                    + " Set sotto.state.postgres.url, or turn sotto.replicated off.");
        }
        Path embedded = settings.directory().resolve(DatabaseAddress.FILE_NAME);
        Path elsewhere = settings.directory().resolve("ledger.postgres");
        if (settings.postgresUrl().isEmpty() && Files.exists(elsewhere)) {
            throw new SetupException(
                    "The ledger is in PostgreSQL. Set sotto.state.postgres.url. Or, to start an empty embedded ledger"
                            + " that catches up with the parties, move " + elsewhere + " away." + SEE_RUNBOOK);
        }
        if (settings.postgresUrl().isPresent() && Files.exists(embedded)) {
            throw new SetupException(
                    "There is a ledger in " + embedded + ". Unset sotto.state.postgres.url. Or, to start one in"
                            + " PostgreSQL that catches up with the parties, move that file away." + SEE_RUNBOOK);
        }
        DatabaseAddress address = settings.postgresUrl()
                .map(url -> DatabaseAddress.postgres(url, settings.postgresUser(), settings.postgresPassword()))
                .orElseGet(() -> DatabaseAddress.embedded(settings.directory()));
        boolean accountant = membership.roster().accountant().name().equals(membership.name());
        Database database = Database.open(
                address,
                accountant ? "accountant" : "party",
                membership.name() + " of " + membership.roster().federation());
        if (settings.postgresUrl().isPresent()) {
            try {
                PrivateFiles.replace(elsewhere, "This service keeps its ledger in PostgreSQL.\n");
            } catch (SetupException readOnly) {
                // No embedded ledger can be made there either.
            }
        }
        return database;
    }

    void close(@Disposes Database database) {
        database.close();
    }

    @Produces
    @Singleton
    Storage storage(LedgerSettings settings, Membership membership) {
        return new Storage(membership.name(), settings.maxMegabytesPerAnalyst());
    }

    @Produces
    @Singleton
    @Startup
    CatchUp catchUp(
            Membership membership, Post post, Database database, Budgets budgets, Storage storage, Recovery recovery) {
        return CatchUp.start(membership, post, database, budgets, storage, recovery);
    }

    void closeCatchUp(@Disposes CatchUp catchUp) {
        catchUp.close();
    }

    @Produces
    @Singleton
    Budgets budgets(
            Database database,
            Membership membership,
            Limits limits,
            DatasetCatalog catalog,
            Clock clock,
            MeterRegistry meters) {
        Budgets budgets = new Budgets(membership.name(), limits, clock);
        for (Dataset dataset : catalog.all()) {
            database.call(transaction -> budgets.warnings(transaction, dataset)).forEach(LOG::warn);
            Supplier<Balance> now = () -> database.call(transaction -> budgets.balance(transaction, dataset));
            gauges(meters, dataset, "spent", now, Balance::spent);
            gauges(meters, dataset, "remaining", now, Balance::remaining);
            Gauge.builder("sotto.budget.used.ratio", () -> now.get().usedShare())
                    .description("The share of the budget that is spent, by this service's ledger")
                    .tag("dataset", dataset.name())
                    .register(meters);
        }
        return budgets;
    }

    private static void gauges(
            MeterRegistry meters,
            Dataset dataset,
            String name,
            Supplier<Balance> balance,
            Function<Balance, PrivacyCost> part) {
        Gauge.builder(
                        "sotto.budget.epsilon." + name,
                        () -> part.apply(balance.get()).epsilon())
                .description("Epsilon " + name + ", by this service's ledger")
                .tag("dataset", dataset.name())
                .register(meters);
        Gauge.builder(
                        "sotto.budget.delta." + name,
                        () -> part.apply(balance.get()).delta())
                .description("Delta " + name + ", by this service's ledger")
                .tag("dataset", dataset.name())
                .register(meters);
    }
}
