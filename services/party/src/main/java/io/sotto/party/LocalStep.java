package io.sotto.party;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.query.Plan;
import io.sotto.table.aggregate.LocalAggregator;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** The one step of a query that touches rows, stretched to the holder's fixed duration. */
@Singleton
final class LocalStep {
    private static final Logger LOG = Logger.getLogger(LocalStep.class);

    private final HolderTables tables;
    private final Duration duration;

    LocalStep(HolderTables tables, PartySettings settings) {
        this.tables = tables;
        this.duration = settings.localStepDuration();
    }

    List<PrimeVector> aggregate(Plan plan) {
        long end = System.nanoTime() + duration.toNanos();
        List<PrimeVector> own = tables.query(plan.dataset(), rows -> LocalAggregator.aggregate(rows, plan));
        long left = end - System.nanoTime();
        if (left < 0 && !duration.isZero()) {
            // Failing the run would tell the analyst more than the delay does.
            LOG.warnf(
                    "A local step on '%s' overran its fixed duration of %s.",
                    plan.dataset().name(), duration);
        }
        try {
            TimeUnit.NANOSECONDS.sleep(left);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ProtocolAbort("it is shutting down", interrupted);
        }
        return own;
    }
}
