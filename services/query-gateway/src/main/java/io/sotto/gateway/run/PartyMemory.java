package io.sotto.gateway.run;

import io.sotto.messaging.message.Refusal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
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

    /** Any model can have a party copy its rows into some 100 MiB of heap. */
    private static final int ROW_COPY = CAPACITY / 4;

    private final Semaphore queries = new Semaphore(CAPACITY, true);

    /** Training is long, so it queues apart, and holds up no query. */
    private final Semaphore models = new Semaphore(CAPACITY, true);

    <T> T holding(Job job, Supplier<T> run) {
        if (job.plan().isSmall()) {
            return run.get();
        }
        Semaphore entries = job.plan().isModel() ? models : queries;
        int needed = (int) Math.min(Math.max(job.plan().entries(), job.plan().isModel() ? ROW_COPY : 0), CAPACITY);
        // Half of the time is left for the run itself.
        long patience = Duration.between(Instant.now(), job.runDeadline()).toMillis() / 2;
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
