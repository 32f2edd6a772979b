package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.Directories;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After the long run, which a restart would end. */
@Order(Order.DEFAULT + 3)
@Tag("long")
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
    void restoredAndLostLedgersCatchUpWithTheOthers(@TempDir Path backups) throws IOException {
        for (String member : List.of("budget-accountant", "party-2")) {
            Cli backup = Cli.run("backup", federation.directory.state(member), backups.resolve(member));
            assertThat(backup.status()).isZero();
        }
        Map<String, Object> forgotten =
                Map.of("id", "forgotten", "sql", "SELECT SUM(cost) FROM restored", "epsilon", 0.6);
        JsonNode rows = federation.query(forgotten).rows();

        restore("budget-accountant", backups);
        federation.up(List.of());

        RefusalsTest.assertProblem(
                federation.query("SELECT SUM(cost) FROM restored", 0.6), 422, "budget-accountant has epsilon 0.4 ");
        assertThat(federation.query(forgotten).rows()).isEqualTo(rows);

        restore("party-2", backups);
        federation.kill("party-3");
        Directories.delete(federation.directory.state("party-3"));
        federation.up(List.of());

        assertThat(federation.query("SELECT SUM(cost) FROM restored", 0.3).rows())
                .hasSize(1);
        assertThat(federation.query(forgotten).rows()).isEqualTo(rows);
        assertThat(federation.spent("restored")).isEqualByComparingTo("0.9");
        federation
                .parties()
                .forEach(party ->
                        assertThat(federation.spentAt(party, "restored")).isEqualTo(0.9));
        assertThat(federation.spentAt("party-3", "pair")).isEqualTo(federation.spentAt("party-1", "pair"));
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

        Map<String, Object> waiting =
                Map.of("sql", "SELECT COUNT(*) FROM pair", "epsilon", 1, "timeout_seconds", 30, "wait_seconds", 0);
        List<Answer> flood =
                Stream.generate(() -> federation.query(waiting)).limit(129).toList();
        assertThat(flood.subList(0, 128)).extracting(Answer::status).containsOnly(202);
        RefusalsTest.assertProblem(flood.get(128), 429, "runs are in flight");
        flood.subList(0, 128)
                .forEach(run ->
                        federation.delete("/v1/queries/" + run.json().path("id").asText()));
        federation.up(List.of());
        Eventually.holds(() -> assertThat(federation.query(request).rows()).hasSize(1));
        assertThat(federation.spent("pair")).isEqualByComparingTo(before.add(BigDecimal.ONE));
    }

    private void restore(String member, Path backups) throws IOException {
        Path state = federation.directory.state(member);
        federation.kill(member);
        Directories.delete(state);
        Files.copy(backups.resolve(member), Files.createDirectories(state).resolve("ledger.db"));
    }

    private Answer sum(String id, String epsilon) {
        return federation.query(
                Map.of("id", id, "sql", "SELECT SUM(cost) FROM pair", "epsilon", new BigDecimal(epsilon)));
    }
}
