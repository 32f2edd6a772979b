package io.sotto.example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Asks one query over Kafka, and prints the answer or the problem as JSON. */
public final class Ask {
    private static final String QUERIES = "sotto.queries";
    private static final String RESULTS = "sotto.results";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final ObjectMapper JSON = new ObjectMapper();

    private Ask() {}

    public static void main(String[] arguments) throws Exception {
        String token = System.getenv("SOTTO_TOKEN");
        if (arguments.length != 3 || token == null) {
            System.err.println("usage: SOTTO_TOKEN=... java -jar ask.jar BROKER SQL EPSILON");
            System.exit(2);
            return;
        }
        // A secured broker needs its TLS and SASL settings here too.
        Map<String, Object> kafka = Map.of("bootstrap.servers", arguments[0]);
        String outcome = ask(kafka, token, arguments[1], new BigDecimal(arguments[2]));
        System.out.writeBytes((outcome + "\n").getBytes(UTF_8));
        System.exit(JSON.readTree(outcome).path("status").asText().equals("succeeded") ? 0 : 1);
    }

    static String ask(Map<String, Object> kafka, String token, String sql, BigDecimal epsilon)
            throws IOException, InterruptedException, ExecutionException, TimeoutException {
        // However often a request with this id is delivered, it costs once.
        String id = UUID.randomUUID().toString();
        ProducerRecord<String, String> request = new ProducerRecord<>(
                QUERIES, id, JSON.writeValueAsString(Map.of("id", id, "sql", sql, "epsilon", epsilon)));
        request.headers().add("authorization", ("Bearer " + token).getBytes(UTF_8));

        try (var results = new KafkaConsumer<>(kafka, new StringDeserializer(), new StringDeserializer());
                var queries = new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
            // Find the end of the results before asking, so that a quick answer is not missed.
            List<TopicPartition> partitions = results.partitionsFor(RESULTS).stream()
                    .map(partition -> new TopicPartition(RESULTS, partition.partition()))
                    .toList();
            results.assign(partitions);
            results.endOffsets(partitions).forEach(results::seek);

            queries.send(request).get();
            return await(results, id);
        }
    }

    /** A long answer comes in parts, and any record can come twice. */
    private static String await(KafkaConsumer<String, String> results, String id) throws IOException, TimeoutException {
        SortedMap<Integer, String> parts = new TreeMap<>();
        Instant giveUp = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(giveUp)) {
            for (ConsumerRecord<String, String> record : results.poll(Duration.ofSeconds(1))) {
                if (!id.equals(record.key())) {
                    continue;
                }
                JsonNode document = JSON.readTree(record.value());
                if (!document.path("status").asText().equals("part")) {
                    return record.value();
                }
                parts.put(document.path("part").asInt(), document.path("text").asText());
                if (parts.size() == document.path("parts").asInt()) {
                    return String.join("", parts.values());
                }
            }
        }
        throw new TimeoutException("No answer yet. Sending the request again with the id " + id + " costs no more.");
    }
}
