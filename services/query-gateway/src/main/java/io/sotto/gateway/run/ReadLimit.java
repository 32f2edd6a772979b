package io.sotto.gateway.run;

import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.message.Refusal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A read is free, but holds a thread here and the accountant's ledger, so each analyst has only a few under way. */
final class ReadLimit {
    private static final int READS_AT_ONCE = 4;

    private final Map<AnalystId, Semaphore> readers = new ConcurrentHashMap<>();
    private final String subject;

    /** {@code subject} is what is read, for the refusal. */
    ReadLimit(String subject) {
        this.subject = subject;
    }

    /** Waits a moment for the analyst's turn, and otherwise throws a {@link Refusal}. */
    <T> T within(AnalystId analyst, Supplier<T> read) {
        Semaphore own = readers.computeIfAbsent(analyst, first -> new Semaphore(READS_AT_ONCE, true));
        try {
            if (!own.tryAcquire(800, TimeUnit.MILLISECONDS)) {
                throw new Refusal(
                        429,
                        "You have " + READS_AT_ONCE + " reads of " + subject
                                + " under way, which is the limit. Send it again.");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, "The gateway is shutting down. Send the request again.");
        }
        try {
            return read.get();
        } finally {
            own.release();
        }
    }
}
