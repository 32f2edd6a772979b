package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KafkaRequestsTest {
    private final Federation federation = Shared.federation();
    private final String token = federation.access().token();
    private final Broker broker = new Broker(federation, List.of("sotto.results", "sotto.queries.dead"));

    @AfterEach
    void close() {
        broker.close();
    }

    @Test
    void aRequestSentTwiceIsOneRun() {
        BigDecimal before = federation.spent("people");
        broker.request(token, request("twice", "SELECT SUM(cost) FROM people"));
        broker.request(token, request("twice", "SELECT SUM(cost) FROM people"));
        List<JsonNode> answers = results("twice", 2);
        assertThat(answers.get(0).path("rows")).hasSize(1);
        assertThat(answers.get(1))
                .isEqualTo(answers.get(0))
                .isEqualTo(federation.get("/v1/queries/twice").json());
        assertThat(federation.spent("people").subtract(before)).isEqualByComparingTo("1");
    }

    @Test
    void problemsGoToTheResultTopicUnderTheirId() {
        broker.request("wrong", request("no-token", "SELECT COUNT(*) FROM people"));
        broker.request(token, request("no-column", "SELECT SUM(x) FROM people"));
        assertThat(results("no-token", 1).get(0).path("status").asInt()).isEqualTo(401);
        assertThat(results("no-column", 1).get(0).path("status").asInt()).isEqualTo(400);
        assertThat(results("no-column", 1).get(0).path("id").asText()).isEqualTo("no-column");
    }

    @Test
    void anUnreadableRecordIsBuriedWithoutItsTokenAndTheNextOneIsServed() {
        broker.write("sotto.queries", null);
        broker.request(token, "not JSON, " + token);
        broker.request(token, request("after", "SELECT COUNT(*) FROM people"));
        assertThat(results("after", 1).get(0).path("rows")).hasSize(1);
        ConsumerRecord<String, byte[]> dead =
                broker.await(2, record -> record.topic().endsWith("dead")).get(1);
        assertThat(Broker.text(dead)).isEqualTo("not JSON, ***");
        assertThat(dead.headers()).extracting(header -> header.key()).containsExactly("problem");
    }

    @Test
    void aHundredThousandCellsComeInParts() {
        broker.request(token, request("large", "SELECT cell, age / 5, COUNT(*) FROM people GROUP BY 1, 2"));
        int parts = results("large", 1).get(0).path("parts").asInt();
        assertThat(parts).as(results("large", 1).get(0).path("detail").asText()).isGreaterThan(1);
        String joined = results("large", parts).stream()
                .map(part -> part.path("text").asText())
                .collect(Collectors.joining());
        assertThat(Json.read(joined, JsonNode.class).path("rows").size()).isEqualTo(100_000);
    }

    private List<JsonNode> results(String id, int count) {
        return broker.await(count, record -> id.equals(record.key())).stream()
                .map(record -> Json.read(Broker.text(record), JsonNode.class))
                .toList();
    }

    private static String request(String id, String sql) {
        return Json.write(Map.of("id", id, "sql", sql, "epsilon", 1));
    }
}
