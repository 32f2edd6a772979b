package io.sotto.system.faults;

import io.sotto.messaging.envelope.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker that misbehaves: each service has topics of its own, and this copies what it writes to the recipient's. */
final class Relay implements AutoCloseable {
    enum Mischief {
        NONE,
        DUPLICATE,
        REORDER,
        DELAY,
        DROP,
        CORRUPT
    }

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();
    private final Thread copier = new Thread(this::copy);
    private final Map<String, String> destinations = new HashMap<>();
    private final Random random;
    private volatile Mischief mischief = Mischief.NONE;
    private volatile boolean closed;

    Relay(String broker, List<String> services, long seed) throws ExecutionException, InterruptedException {
        random = new Random(seed);
        for (String sender : services) {
            for (String recipient : services) {
                if (!sender.equals(recipient)) {
                    destinations.put(
                            topicsOf(sender).inbox(recipient),
                            topicsOf(recipient).inbox(recipient));
                }
            }
        }
        try (Admin admin =
                Admin.create(Map.<String, Object>of("bootstrap.servers", broker, "default.api.timeout.ms", 180_000))) {
            admin.createTopics(Stream.concat(destinations.keySet().stream(), destinations.values().stream())
                            .distinct()
                            .map(inbox -> new NewTopic(inbox, Optional.empty(), Optional.empty()))
                            .toList())
                    .all()
                    .get();
        }
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker, "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker, "linger.ms", 0),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        consumer.assign(destinations.keySet().stream()
                .map(inbox -> new TopicPartition(inbox, 0))
                .toList());
        copier.start();
    }

    static Topics topicsOf(String service) {
        return new Topics("at-" + service);
    }

    void commit(Mischief next) {
        mischief = next;
    }

    private void copy() {
        while (!closed) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                pass(destinations.get(record.topic()), record.value());
            }
        }
    }

    /** A count takes about 60 records, so these rates break some runs and spare others. */
    private void pass(String topic, byte[] value) {
        switch (mischief) {
            case NONE -> send(topic, value, 0);
            case DUPLICATE -> {
                send(topic, value, 0);
                send(topic, value, random.nextInt(300));
            }
            case REORDER -> send(topic, value, random.nextInt(40));
            case DELAY -> send(topic, value, random.nextInt(25) == 0 ? random.nextInt(8000) : 0);
            case DROP -> {
                if (random.nextInt(30) != 0) {
                    send(topic, value, 0);
                }
            }
            case CORRUPT -> {
                if (random.nextInt(30) == 0) {
                    value[random.nextInt(value.length)] ^= (byte) (1 << random.nextInt(8));
                }
                send(topic, value, 0);
            }
        }
    }

    private void send(String topic, byte[] value, int afterMillis) {
        var unused = later.schedule(
                () -> {
                    var unusedSend = producer.send(new ProducerRecord<>(topic, value));
                },
                afterMillis,
                TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        closed = true;
        try {
            copier.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        later.shutdownNow();
        consumer.close();
        producer.close(Duration.ZERO);
    }
}
