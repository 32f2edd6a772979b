package io.sotto.runtime;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The work that a service has in hand. */
@Singleton
public final class Backlog {
    private static final int MUCH = 8;
    private static final int SEVERAL = 4;

    /** A service that is quicker than this would lose more by {@link BatchingOutbox} than it gained. */
    private static final Duration SLOW = Duration.ofMillis(150);

    private final LongSupplier nanos;
    private final Map<Object, Long> startNanos = new LinkedHashMap<>();

    @Inject
    Backlog() {
        this(System::nanoTime);
    }

    Backlog(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Counts the work for as long as it takes. */
    public <T> T during(Supplier<T> work) {
        Object ticket = new Object();
        synchronized (this) {
            startNanos.put(ticket, nanos.getAsLong());
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                startNanos.remove(ticket);
            }
        }
    }

    /** Whether much is in hand, and several pieces are slow. One model in training is not enough. */
    synchronized boolean isSwamped() {
        if (startNanos.size() < MUCH) {
            return false;
        }
        long start = startNanos.values().stream().skip(SEVERAL - 1).findFirst().orElseThrow();
        return nanos.getAsLong() - start > SLOW.toNanos();
    }
}
