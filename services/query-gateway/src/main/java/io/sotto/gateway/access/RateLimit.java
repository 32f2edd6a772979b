package io.sotto.gateway.access;

import io.sotto.gateway.GatewaySettings;
import io.sotto.messaging.message.Refusal;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Counts each analyst's requests within the current second. */
@Singleton
public final class RateLimit {
    private final int perSecond;
    private final LongSupplier nanos;
    private final Map<String, Integer> counts = new HashMap<>();
    private long second;

    @Inject
    RateLimit(GatewaySettings settings) {
        this(settings.maxRequestsPerSecond(), System::nanoTime);
    }

    RateLimit(int perSecond, LongSupplier nanos) {
        this.perSecond = perSecond;
        this.nanos = nanos;
    }

    public synchronized void admit(Analyst analyst) {
        long now = nanos.getAsLong() / 1_000_000_000L;
        if (now != second) {
            second = now;
            counts.clear();
        }
        if (counts.merge(analyst.name(), 1, Integer::sum) > perSecond) {
            throw new Refusal(429, "The limit is " + perSecond + " requests a second. Wait, and send it again.");
        }
    }
}
