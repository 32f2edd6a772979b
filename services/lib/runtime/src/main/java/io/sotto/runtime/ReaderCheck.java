package io.sotto.runtime;

import io.sotto.kafka.KafkaInbox;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** A service whose inbox has lost its thread can only be restarted. */
@Liveness
@Singleton
final class ReaderCheck implements HealthCheck {
    private final KafkaInbox inbox;

    ReaderCheck(KafkaInbox inbox) {
        this.inbox = inbox;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("reader").status(!inbox.hasStopped()).build();
    }
}
