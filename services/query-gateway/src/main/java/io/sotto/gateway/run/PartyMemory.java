package io.sotto.gateway.run;

import io.sotto.messaging.message.Refusal;
import io.sotto.release.ReleasePlan;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Keeps large runs from filling the parties' memory together. They queue here, before any charge: parties that each
 * queued them in an order of their own would wait for each other.
 */
@Singleton
final class PartyMemory {
    /** A run of this many entries or more has the parties to itself, but for small runs. */
    private static final int CAPACITY = 50_000;

    /** A copy of a party's rows can take some 100 MiB of heap. */
    private static final int ROW_COPY = CAPACITY / 4;

    private static final int SMALL_ENTRIES = 256;

    private final Semaphore shortRuns = new Semaphore(CAPACITY, true);

    /** Runs that copy rows are long, so they queue apart, and hold up no query. */
    private final Semaphore longRuns = new Semaphore(CAPACITY, true);

    /** Whether its messages cost more than its arithmetic and its memory. */
    static boolean isSmall(ReleasePlan plan) {
        return !plan.copiesRows() && plan.entries() <= SMALL_ENTRIES;
    }

    <T> T holding(Job job, Supplier<T> run) {
        if (isSmall(job.plan())) {
            return run.get();
        }
        Semaphore entries = job.plan().copiesRows() ? longRuns : shortRuns;
        int needed = (int) Math.min(Math.max(job.plan().entries(), job.plan().copiesRows() ? ROW_COPY : 0), CAPACITY);
        // Half of the time is left for the run itself.
        long patience = job.runTimeLeft().toMillis() / 2;
        try {
            if (!entries.tryAcquire(needed, patience, TimeUnit.MILLISECONDS)) {
                throw new Refusal(429, "The parties are busy with other large runs. Wait, and send it again.");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, "The gateway is shutting down. Send the request again.");
        }
        try {
            return run.get();
        } finally {
            entries.release(needed);
        }
    }
}
