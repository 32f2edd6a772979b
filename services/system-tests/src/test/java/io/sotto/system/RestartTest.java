package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Shared;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RestartTest {
    private final Federation federation = Shared.federation();

    @AfterEach
    void startWhateverIsDown() {
        federation.up(List.of());
    }

    @Test
    void anIdKeepsItsAnswerAndItsOneChargeWhenEverythingIsKilled() {
        BigDecimal expected = federation.spent("pair").add(new BigDecimal("0.5"));
        Answer first = sum("a/b ü?", "0.5");
        assertThat(first.rows()).hasSize(1);
        assertThat(sum("a/b ü?", "0.50")).isEqualTo(first);

        try (Broker broker = new Broker(federation, List.of("sotto.results"))) {
            federation.kill("query-gateway");
            broker.request(
                    federation.access().token(),
                    Json.write(Map.of("id", "meanwhile", "sql", "SELECT COUNT(*) FROM people", "epsilon", 1)));
            federation.access().processes().keySet().stream()
                    .filter(name -> !name.equals("query-gateway"))
                    .forEach(federation::kill);
            federation.up(List.of());
            assertThat(Broker.text(broker.await(1, record -> "meanwhile".equals(record.key()))
                            .get(0)))
                    .contains("succeeded");
        }

        assertThat(sum("a/b ü?", "0.5")).isEqualTo(first);
        assertThat(federation.get("/v1/queries/a%2Fb%20%C3%BC%3F")).isEqualTo(first);
        RefusalsTest.assertProblem(sum("a/b ü?", "0.6"), 409, "different request");
        assertThat(federation.spent("pair")).isEqualByComparingTo(expected);
        for (String party : federation.parties()) {
            assertThat(federation.spentAt(party, "pair")).isEqualTo(expected.doubleValue());
        }
    }

    @Test
    void aStoppedPartyIsNamedNothingIsChargedAndTheIdWorksLater() {
        Answer stored = sum("before", "1");
        BigDecimal before = federation.spent("pair");
        federation.kill("party-2");
        Map<String, Object> request =
                Map.of("id", "later", "sql", "SELECT COUNT(*) FROM pair", "epsilon", 1, "timeout_seconds", 5);
        RefusalsTest.assertProblem(federation.query(request), 503, "party-2 did not answer");
        assertThat(federation.get("/v1/queries/later").status()).isEqualTo(503);
        assertThat(sum("before", "1")).isEqualTo(stored);
        assertThat(federation.spent("pair")).isEqualTo(before);
        federation.up(List.of());
        assertThat(federation.query(request).rows()).hasSize(1);
    }

    private Answer sum(String id, String epsilon) {
        return federation.query(
                Map.of("id", id, "sql", "SELECT SUM(cost) FROM pair", "epsilon", new BigDecimal(epsilon)));
    }
}
