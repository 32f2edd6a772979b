package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** One principal's use of a {@link SecuredBroker}. What the broker denies is thrown. */
public record KafkaUser(Map<String, Object> settings) {
    public void send(String topic, String token, List<String> values) throws ExecutionException, InterruptedException {
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            for (String value : values) {
                ProducerRecord<String, String> record = new ProducerRecord<>(topic, value);
                record.headers().add("authorization", ("Bearer " + token).getBytes(StandardCharsets.UTF_8));
                producer.send(record).get();
            }
        }
    }

    /** The first {@code count} documents of the topic by key, read as a member of a consumer group. */
    public Map<String, JsonNode> read(String topic, String group, int count) {
        Map<String, Object> member = new HashMap<>(settings);
        member.putAll(Map.of("group.id", group, "auto.offset.reset", "earliest", "enable.auto.commit", false));
        Map<String, JsonNode> documents = new HashMap<>();
        try (var consumer = new KafkaConsumer<>(member, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of(topic));
            Eventually.holds(() -> {
                consumer.poll(Duration.ofMillis(200))
                        .forEach(record -> documents.put(record.key(), Json.read(record.value(), JsonNode.class)));
                assertThat(documents).hasSizeGreaterThanOrEqualTo(count);
            });
        }
        return documents;
    }

    /** Fetches from the topic's start, without a group. */
    public void fetch(String topic) {
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            TopicPartition partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            consumer.seek(partition, 0);
            consumer.poll(Duration.ofSeconds(20));
        }
    }
}
