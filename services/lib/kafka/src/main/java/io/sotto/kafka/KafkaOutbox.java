package io.sotto.kafka;

import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.Countdown;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Writes sealed records to their recipients' inbox topics. Records of concurrent runs share a request to the broker. It
 * never blocks: what cannot be queued is dropped.
 */
public final class KafkaOutbox implements Outbox, AutoCloseable {
    /** Hears what became of each record, on any thread. */
    public interface Listener {
        default void sent(int bytes) {}

        default void unsent(Exception cause) {}
    }

    private static final Map<String, Object> DEFAULTS = Map.of(
            // Any lingering would be paid in every round.
            "linger.ms",
            0,
            "acks",
            "all",
            // A recipient drops repeats, and puts rounds in order itself.
            "enable.idempotence",
            false,
            // Starting over would forget the topics whenever a lone broker reconnects, and drop records meanwhile.
            "metadata.recovery.strategy",
            "none",
            "batch.size",
            64 << 10,
            "buffer.memory",
            128L << 20,
            "request.timeout.ms",
            10_000,
            "delivery.timeout.ms",
            15_000,
            "metadata.max.idle.ms",
            Duration.ofDays(365).toMillis());

    private final Producer<byte[], byte[]> producer;
    private final Topics topics;
    private final List<String> members;
    private final Listener listener;

    /** Starts to look up the inboxes of these members. A record for one that is not found yet is dropped. */
    public KafkaOutbox(KafkaSettings settings, Topics topics, List<String> members, Listener listener) {
        this.producer = new KafkaProducer<>(
                settings.forClient(DEFAULTS, Map.of("max.block.ms", 0)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        this.topics = topics;
        this.members = List.copyOf(members);
        this.listener = listener;
        members.forEach(this::isFound);
    }

    /** Waits until every member's inbox is found, and says whether that happened in time. */
    public boolean awaitInboxes(Duration patience) throws InterruptedException {
        Countdown timeLeft = new Countdown(patience);
        while (!members.stream().allMatch(this::isFound)) {
            if (timeLeft.isOver()) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }

    @Override
    public void send(String recipient, int lane, byte[] record) {
        String topic = topics.inbox(recipient);
        int bytes = record.length;
        try {
            var unused = producer.send(
                    new ProducerRecord<>(topic, partitionIn(topic, lane), null, record), (written, failure) -> {
                        if (failure == null) {
                            listener.sent(bytes);
                        } else {
                            listener.unsent(failure);
                        }
                    });
        } catch (KafkaException | IllegalStateException unreachableOrClosed) {
            listener.unsent(unreachableOrClosed);
        }
    }

    /** The partition of a member's inbox that has this lane, or -1 while the inbox is not found. */
    public int partitionOf(String member, int lane) {
        try {
            return partitionIn(topics.inbox(member), lane);
        } catch (KafkaException notYet) {
            return -1;
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }

    private boolean isFound(String member) {
        return partitionOf(member, 0) >= 0;
    }

    private int partitionIn(String topic, int lane) {
        return Math.floorMod(lane, producer.partitionsFor(topic).size());
    }
}
