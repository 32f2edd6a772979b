package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The run was sent when the federation started, so that other tests could go on beside it. */
@Order(Order.DEFAULT + 1)
class LongRunTest {
    private final Federation federation = Shared.federation();

    @Test
    void aRunOfNinetySecondsIsAnsweredAndTheConsumerLives() {
        try (Broker broker = new Broker(federation, List.of("sotto.results"))) {
            broker.rewind();
            JsonNode answer = Json.read(
                    Broker.text(broker.await(1, record -> Shared.LONG_RUN.equals(record.key()))
                            .get(0)),
                    JsonNode.class);
            assertThat(answer.path("rows")).as(answer.toString()).hasSize(1);
            assertThat(answer.at("/run/millis").asLong())
                    .as("the fixed local step")
                    .isGreaterThanOrEqualTo(90_000);
            broker.request(
                    federation.access().token(),
                    Json.write(Map.of("id", "next", "sql", "SELECT COUNT(*) FROM people", "epsilon", 1)));
            assertThat(Broker.text(broker.await(1, record -> "next".equals(record.key()))
                            .get(0)))
                    .contains("succeeded");
        }
    }
}
