package io.sotto.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads one member's inbox topic from its end, on a thread of its own. No offset is kept: whatever matters is asked
 * again until it is answered.
 */
public final class KafkaInbox implements AutoCloseable {
    public enum Reading {
        /** Every partition, with no consumer group, so a restart waits for no rebalance. */
        ALONE,
        /** The partitions that the consumer group, named as the topic, gives to this replica. */
        SHARED
    }

    /** Both methods run on the inbox's thread. */
    public interface Listener {
        void received(byte[] record);

        /** Reading, or {@link #received}, failed. The inbox goes on. */
        void failed(Throwable cause);
    }

    private static final Duration POLL = Duration.ofSeconds(1);

    private static final Map<String, Object> DEFAULTS = Map.of(
            "max.partition.fetch.bytes",
            8 << 20,
            // The least that a broker allows, so that a killed replica's partitions move soon.
            "session.timeout.ms",
            6000,
            "heartbeat.interval.ms",
            1000);

    private final String topic;
    private final Reading reading;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final NavigableSet<Integer> held = new ConcurrentSkipListSet<>();
    private final CountDownLatch hasRead = new CountDownLatch(1);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean started;

    public KafkaInbox(KafkaSettings settings, String topic, Reading reading) {
        Map<String, Object> own = new HashMap<>(settings.forClient(
                DEFAULTS,
                Map.of("auto.offset.reset", "latest", "enable.auto.commit", false, "allow.auto.create.topics", false)));
        own.remove("group.id");
        if (reading == Reading.SHARED) {
            own.put("group.id", topic);
            // The partitions that stay with a replica keep their place, and so their runs.
            own.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        }
        this.topic = topic;
        this.reading = reading;
        this.consumer = new KafkaConsumer<>(own, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Call it once. */
    public void start(Listener listener) {
        started = true;
        Thread reader = new Thread(() -> read(listener), "sotto-inbox");
        reader.setDaemon(true);
        reader.start();
    }

    /** Whether it holds a partition. */
    public boolean isReading() {
        return !held.isEmpty();
    }

    /** Waits until it first holds a partition, and says whether that happened in time. */
    public boolean awaitReading(Duration patience) throws InterruptedException {
        return hasRead.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Whether its thread has ended, by {@link #close} or by a fault that it could not survive. */
    public boolean hasStopped() {
        return closed.getCount() == 0;
    }

    /** A lane whose records come to this reader, provided that it {@link #isReading}. */
    public int homeLane() {
        return Objects.requireNonNullElse(held.ceiling(0), 0);
    }

    /** Leaves the group, so that the other replicas take over at once. */
    @Override
    public void close() {
        closing.countDown();
        if (!started) {
            consumer.close();
            return;
        }
        consumer.wakeup();
        try {
            var unused = closed.await(2, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void read(Listener listener) {
        try {
            if (reading == Reading.SHARED) {
                consumer.subscribe(List.of(topic), new Rebalances());
            }
            long pauseMillis = 0;
            while (!closing.await(pauseMillis, TimeUnit.MILLISECONDS)) {
                pauseMillis = poll(listener) ? 0 : POLL.toMillis() / 2;
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            try {
                consumer.close(CloseOptions.timeout(POLL));
            } finally {
                closed.countDown();
            }
        }
    }

    /** False if there is nothing to read from for now. */
    private boolean poll(Listener listener) {
        try {
            if (reading == Reading.ALONE && !holdEveryPartition()) {
                return false;
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                try {
                    listener.received(Objects.requireNonNullElse(record.value(), new byte[0]));
                } catch (RuntimeException | OutOfMemoryError failure) {
                    listener.failed(failure);
                }
            }
            return true;
        } catch (WakeupException beingClosed) {
            return false;
        } catch (RuntimeException | OutOfMemoryError failure) {
            listener.failed(failure);
            return false;
        }
    }

    private boolean holdEveryPartition() {
        List<TopicPartition> all = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (all.size() > held.size()) {
            consumer.assign(all);
            // Asking for a position fixes it at the partition's end, unless it is being read already.
            all.forEach(consumer::position);
            hold(all);
        }
        return isReading();
    }

    private void hold(Collection<TopicPartition> partitions) {
        partitions.forEach(partition -> held.add(partition.partition()));
        if (isReading()) {
            hasRead.countDown();
        }
    }

    private final class Rebalances implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            hold(partitions);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(partition -> held.remove(partition.partition()));
        }
    }
}
