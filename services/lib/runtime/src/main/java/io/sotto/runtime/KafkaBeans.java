package io.sotto.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Identifier;
import io.sotto.kafka.BrokerGuard;
import io.sotto.kafka.KafkaInbox;
import io.sotto.kafka.KafkaOutbox;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Threads;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.Config;

/** Connects the service to the broker, with the settings of Quarkus's Kafka extension. */
@Singleton
final class KafkaBeans {
    private final KafkaSettings kafka;
    private final Topics topics;
    private final Membership self;

    KafkaBeans(
            @Identifier("default-kafka-broker") Map<String, Object> extension,
            Config config,
            BrokerSettings broker,
            Topics topics,
            Membership self) {
        this.kafka = KafkaSettings.ofExtension(extension);
        if (!broker.allowPlaintext()) {
            new BrokerGuard(kafka, config.getPropertyNames(), name -> config.getOptionalValue(name, String.class))
                    .requireTlsOrLoopback();
        }
        this.topics = topics;
        this.self = self;
    }

    @Produces
    @Singleton
    KafkaInbox inbox(ServiceSettings settings) {
        return new KafkaInbox(
                kafka,
                topics.inbox(self.name()),
                settings.replicated() ? KafkaInbox.Reading.SHARED : KafkaInbox.Reading.ALONE);
    }

    @Produces
    @Singleton
    @Typed(KafkaOutbox.class)
    KafkaOutbox kafkaOutbox(MeterRegistry meters) {
        Counter sentBytes = Counter.builder("sotto.sent.bytes")
                .description("Bytes of sealed records that the broker took")
                .register(meters);
        Counter unsent = Counter.builder("sotto.unsent.messages")
                .description("Records that did not reach the broker")
                .register(meters);
        RareWarning warning = new RareWarning("A record did not reach the broker");
        return new KafkaOutbox(
                kafka,
                topics,
                self.roster().members().stream().map(Member::name).toList(),
                new KafkaOutbox.Listener() {
                    @Override
                    public void sent(int bytes) {
                        sentBytes.increment(bytes);
                    }

                    @Override
                    public void unsent(Exception cause) {
                        unsent.increment();
                        warning.warn(cause);
                    }
                });
    }

    @Produces
    @Singleton
    Outbox outbox(KafkaOutbox outbox, Backlog backlog) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Threads.named("sotto-batch"));
        return new BatchingOutbox(outbox, backlog::isSwamped, flush -> {
            var unused = timer.schedule(flush, BatchingOutbox.HOLD.toMillis(), TimeUnit.MILLISECONDS);
        });
    }

    @Produces
    @Singleton
    Post post(Outbox outbox, KafkaInbox inbox) {
        return new Post(self, outbox, inbox::homeLane);
    }

    void closePost(@Disposes Post post) {
        post.close();
    }

    void closeOutbox(@Disposes KafkaOutbox outbox) {
        outbox.close();
    }
}
