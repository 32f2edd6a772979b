package io.sotto.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.sotto.messaging.envelope.Rejected;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Counts dropped records. They are not logged, since anyone who can write to the topic could fill the log. */
@Singleton
public final class Rejections {
    private final Map<Rejected.Reason, Counter> counters = new EnumMap<>(Rejected.Reason.class);

    Rejections(MeterRegistry meters) {
        for (Rejected.Reason reason : Rejected.Reason.values()) {
            counters.put(
                    reason,
                    Counter.builder("sotto.rejected.messages")
                            .description("Records from the inbox topic that were dropped")
                            .tag("reason", reason.label())
                            .register(meters));
        }
    }

    public void count(Rejected.Reason reason) {
        Objects.requireNonNull(counters.get(reason)).increment();
    }
}
