package io.sotto.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Topics;
import jakarta.inject.Singleton;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Writes sealed records to their recipient's inbox topic. */
@Singleton
final class KafkaOutbox implements Outbox {
    /** While the broker is away, records beyond this are dropped rather than kept. */
    private static final long MAX_QUEUED_BYTES = 128L << 20;

    private static final int BOOKKEEPING_BYTES = 1024;

    private final Emitter<byte[]> emitter;
    private final Topics topics;
    private final Counter sentBytes;
    private final Counter unsent;
    private final AtomicLong queuedBytes = new AtomicLong();

    KafkaOutbox(
            @Channel("outbox") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter,
            Topics topics,
            MeterRegistry meters) {
        this.emitter = emitter;
        this.topics = topics;
        this.sentBytes = Counter.builder("sotto.sent.bytes")
                .description("Bytes of sealed records that the broker took")
                .register(meters);
        this.unsent = Counter.builder("sotto.unsent.messages")
                .description("Records that did not reach the broker")
                .register(meters);
    }

    @Override
    public void send(String recipient, UUID stream, byte[] record) {
        long weight = (long) record.length + BOOKKEEPING_BYTES;
        if (queuedBytes.addAndGet(weight) > MAX_QUEUED_BYTES) {
            var unused = settle(weight, unsent, 1);
            return;
        }
        Metadata address = Metadata.of(OutgoingKafkaRecordMetadata.builder()
                .withTopic(topics.inbox(recipient))
                .withPartition(0)
                .build());
        emitter.send(Message.of(
                record, address, () -> settle(weight, sentBytes, record.length), failure -> settle(weight, unsent, 1)));
    }

    private CompletableFuture<Void> settle(long weight, Counter counter, int amount) {
        queuedBytes.addAndGet(-weight);
        counter.increment(amount);
        return CompletableFuture.completedFuture(null);
    }
}
