package io.sotto.system.support;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A plain Kafka client of a test's own federation. It reads what is written to some topics from now on. */
public final class Broker implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final List<ConsumerRecord<String, byte[]>> seen = new ArrayList<>();

    public Broker(Federation federation, List<String> topics) {
        String address = federation.access().kafka();
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "linger.ms", 0),
                new StringSerializer(),
                new ByteArraySerializer());
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address), new StringDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions =
                topics.stream().map(topic -> new TopicPartition(topic, 0)).toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** Reads the topics from their beginning instead. */
    public void rewind() {
        consumer.seekToBeginning(consumer.assignment());
    }

    public void write(String topic, byte[] value) {
        send(new ProducerRecord<>(topic, value));
    }

    public void request(String token, String json) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>("sotto.queries", json.getBytes(StandardCharsets.UTF_8));
        record.headers().add("authorization", ("Bearer " + token).getBytes(StandardCharsets.UTF_8));
        send(record);
    }

    /** The records that have come since the last call. */
    public List<ConsumerRecord<String, byte[]>> poll(Duration patience) {
        List<ConsumerRecord<String, byte[]>> fresh = new ArrayList<>();
        consumer.poll(patience).forEach(fresh::add);
        seen.addAll(fresh);
        return fresh;
    }

    /** Every record that is in the topics by now. */
    public List<ConsumerRecord<String, byte[]>> drain() {
        consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                poll(Duration.ofMillis(200));
            }
        });
        return seen;
    }

    /** The first {@code count} records that match. */
    public List<ConsumerRecord<String, byte[]>> await(int count, Predicate<ConsumerRecord<String, byte[]>> wanted) {
        Instant giveUp = Instant.now().plusSeconds(150);
        while (seen.stream().filter(wanted).count() < count) {
            if (Instant.now().isAfter(giveUp)) {
                throw new AssertionError("the records did not come");
            }
            poll(Duration.ofMillis(200));
        }
        return seen.stream().filter(wanted).limit(count).toList();
    }

    public static String text(ConsumerRecord<String, byte[]> record) {
        return new String(record.value(), StandardCharsets.UTF_8);
    }

    private void send(ProducerRecord<String, byte[]> record) {
        var unused = producer.send(record);
        producer.flush();
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }
}
