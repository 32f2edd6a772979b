package io.sotto.gateway.access;

import io.sotto.gateway.GatewaySettings;
import io.sotto.messaging.message.Refusal;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;

/** Counts each analyst's requests within the current second. */
@Singleton
public final class RateLimit {
    private final int perSecond;
    private final Map<String, Integer> counts = new HashMap<>();
    private long second;

    RateLimit(GatewaySettings settings) {
        this.perSecond = settings.maxRequestsPerSecond();
    }

    public synchronized void admit(Analyst analyst) {
        long now = System.nanoTime() / 1_000_000_000L;
        if (now != second) {
            second = now;
            counts.clear();
        }
        if (counts.merge(analyst.name(), 1, Integer::sum) > perSecond) {
            throw new Refusal(429, "The limit is " + perSecond + " requests a second. Wait, and send it again.");
        }
    }
}
