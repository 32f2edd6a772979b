package io.sotto.party;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.StepCost;
import io.sotto.ledger.Database;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.message.Stretch;
import io.sotto.release.ReleasePlan;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** This party's terms for slots, which the gateway hears at each roll call, and the slots of each run. */
@Singleton
final class Slots {
    private static final Logger LOG = Logger.getLogger(Slots.class);

    private final Clock clock;
    private final String party;
    private final DatasetCatalog catalog;
    private final HolderTables tables;
    private final Policy policy;
    private final StepClock stepClock;
    private final Stretches stretches;
    private final Cores cores;

    Slots(
            Membership self,
            DatasetCatalog catalog,
            HolderTables tables,
            Policy policy,
            StepClock stepClock,
            Database database,
            MeterRegistry meters,
            Clock clock) {
        this.clock = clock;
        this.party = self.name();
        this.catalog = catalog;
        this.tables = tables;
        this.policy = policy;
        this.stepClock = stepClock;
        this.stretches = new Stretches(database, clock);
        this.cores = new Cores(Runtime.getRuntime().availableProcessors(), tables.bytesForSteps());
        for (Dataset dataset : catalog.all()) {
            Gauge.builder("sotto.slot.multiple", () -> multiple(dataset))
                    .description("By how much overruns have stretched slots; 1 if none did in the last day")
                    .tag("dataset", dataset.name())
                    .register(meters);
        }
    }

    /** By the name of each dataset that is served. */
    Map<String, SlotTerms> terms() {
        Map<String, SlotTerms> terms = new HashMap<>();
        for (Dataset dataset : catalog.all()) {
            tables.rowCap(dataset).ifPresent(cap -> terms.put(dataset.name(), terms(dataset, cap)));
        }
        return terms;
    }

    /** Throws a {@link Refusal} unless the plan's steps fit. The gateway checked too, but a party does not rely on it. */
    void admit(ReleasePlan plan, Instant deadline) {
        long cap = tables.rowCap(plan.dataset()).orElseThrow(() -> SlotTerms.unserved(party, plan.dataset()));
        SlotTerms terms = terms(plan.dataset(), cap);
        List<StepCost> steps = plan.steps(cap);
        terms.requireMemory(party, steps);
        terms.requireTime(party, steps, Duration.between(clock.instant(), deadline));
    }

    /** The steps of an admitted plan, on the rows and with the cap that are served now. */
    LocalSteps stepsOf(ReleasePlan plan, Instant deadline, ActiveRuns.Run run) {
        Dataset dataset = plan.dataset();
        HolderTables.Opened rows = tables.open(dataset);
        SlotFiller.Terms terms = new SlotFiller.Terms() {
            @Override
            public SlotTerms current() {
                return terms(dataset, rows.cap());
            }

            @Override
            public void stretch(boolean heavy, Stretch needed) {
                stretches.raise(DatasetId.of(dataset), heavy, needed);
                LOG.warnf(
                        "A step on the rows of %s overran its slot. For a day its slots are up to %.0f times as long.",
                        dataset.name(), multiple(dataset));
            }

            @Override
            public boolean pardon() {
                return stretches.pardon();
            }
        };
        SlotFiller filler =
                new SlotFiller(stepClock, cores, terms, Duration.between(clock.instant(), deadline), run.closed()::get);
        return new LocalSteps(rows, plan.steps(rows.cap()), filler, run);
    }

    private SlotTerms terms(Dataset dataset, long rowCap) {
        return new SlotTerms(
                rowCap,
                tables.pace(),
                policy.localStep(dataset).toNanos(),
                cores.stepBytes(),
                stretches.of(DatasetId.of(dataset), false),
                stretches.of(DatasetId.of(dataset), true));
    }

    private double multiple(Dataset dataset) {
        return stretches
                .of(DatasetId.of(dataset), false)
                .max(stretches.of(DatasetId.of(dataset), true))
                .multiple();
    }
}
