package io.sotto.system;

import static io.sotto.system.RefusalsTest.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Shared;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BudgetRulesTest {
    private final Federation federation = Shared.federation();

    @Test
    void zcdpAdmitsMoreThanEpsilonsWouldAddUpToAndThenExactlyWhatRemains() {
        String count = "SELECT COUNT(*) FROM concentrated";
        List<CompletableFuture<Answer>> atOnce = IntStream.range(0, 64)
                .mapToObj(index -> CompletableFuture.supplyAsync(
                        () -> federation.query(count, 0.02), task -> new Thread(task).start()))
                .toList();
        assertThat(atOnce)
                .extracting(CompletableFuture::join)
                .extracting(Answer::status)
                .containsOnly(200);
        // As epsilon squared over two, this alone would be five times the budget.
        assertThat(federation
                        .query(Map.of("sql", count, "epsilon", 0.5, "delta", 1e-7, "mechanism", "gaussian"))
                        .rows())
                .hasSize(1);

        JsonNode budget = federation.get("/v1/datasets/concentrated/budget").json();
        assertThat(budget.path("composition").asText()).isEqualTo("zcdp");
        assertThat(budget.at("/spent/epsilon").asDouble()).isBetween(0.8, 1.0);
        assertProblem(federation.query(count, budget.at("/remaining/epsilon").asDouble() * 1.001), 422, "left");
        assertThat(federation
                        .query(count, budget.at("/remaining/epsilon").decimalValue())
                        .rows())
                .hasSize(1);
        assertThat(federation.spentAt("party-2", "concentrated")).isBetween(0.999, 1.0);
    }

    @Test
    void aPartysOwnRulesRefuseAndEveryoneIsRefunded() {
        assertProblem(
                federation.query("SELECT COUNT(*) FROM guarded WHERE cost > 1", 1),
                403,
                "party-3 does not allow the column 'cost'");
        Map<String, Object> tooDear = Map.of("id", "capped", "sql", "SELECT AVG(age) FROM guarded", "epsilon", 3);
        assertProblem(federation.query(tooDear), 422, "party-3 has epsilon 2 ");
        assertProblem(federation.get("/v1/queries/capped"), 422, "party-3");
        assertThat(federation
                        .query(Map.of("id", "capped", "sql", "SELECT AVG(age) FROM guarded", "epsilon", 2))
                        .rows())
                .hasSize(1);
        assertThat(federation.spent("guarded")).isEqualByComparingTo("2");
        federation
                .parties()
                .forEach(party ->
                        assertThat(federation.spentAt(party, "guarded")).isEqualTo(2));
    }

    @Test
    void anAllowanceHoldsInsideTheBudget() {
        String count = "SELECT COUNT(*) FROM rationed";
        assertThat(federation
                        .query(Map.of("id", "=rationed", "sql", count, "epsilon", 0.75))
                        .rows())
                .hasSize(1);
        assertProblem(federation.query(count, 0.5), 422, "your allowance has epsilon 0.25 ");
        assertThat(federation
                        .get("/v1/datasets/rationed/budget")
                        .json()
                        .at("/allowance/remaining/epsilon")
                        .asDouble())
                .isEqualTo(0.25);
        assertThat(Cli.run("history", federation.directory.state("party-1")).out())
                .contains("=rationed", count, "unbroken");
        assertThat(Cli.run("history", federation.directory.state("budget-accountant"), "--csv")
                        .out())
                .contains(",charged,rationed,local,'=rationed,0.75,");
    }

    @Test
    void anAnalystWhoseRoomInALedgerIsUsedUpIsRefusedUncharged() throws SQLException {
        String small = "SELECT COUNT(*) FROM people";
        Map<String, Object> model = Map.of(
                "dataset",
                "people",
                "kind",
                "linear",
                "method",
                "statistics",
                "label",
                "cost",
                "features",
                List.of("age"),
                "epsilon",
                1);
        for (String member : List.of("budget-accountant", "party-2")) {
            String url = "jdbc:sqlite:"
                    + federation.directory.state(member).resolve("ledger.db").toUri();
            assertThat(federation.query(small, 1e-6).rows()).hasSize(1);
            BigDecimal spent = federation.spent("people");
            try (Connection ledger = DriverManager.getConnection(url);
                    Statement statement = ledger.createStatement()) {
                // As if all but 100 kB of the default were used.
                statement.execute("UPDATE stored SET bytes = 3999900000");
                try {
                    String refusal = "bytes in the ledger of " + member;
                    assertProblem(federation.query(small + " /*" + "x".repeat(65_000) + "*/", 1e-6), 413, refusal);
                    assertProblem(federation.query(small + " GROUP BY cell, sex", 1e-6), 413, refusal);
                    assertProblem(
                            federation.post("/v1/models", federation.access().token(), Json.write(model)),
                            413,
                            refusal);
                    assertThat(federation.spent("people")).isEqualByComparingTo(spent);
                    assertThat(federation.query(small, 1e-6).rows()).hasSize(1);
                } finally {
                    statement.execute("UPDATE stored SET bytes = 0");
                }
            }
        }
    }

    @Test
    void aCancelledRunIsRefundedEverywhere() {
        double before = federation.spentAt("party-2", "stalled");
        Answer running = federation.query(
                Map.of("id", "unwanted", "sql", "SELECT COUNT(*) FROM stalled", "epsilon", 1, "wait_seconds", 0));
        assertThat(running.status()).isEqualTo(202);
        Eventually.holds(
                () -> assertThat(federation.spentAt("party-2", "stalled")).isEqualTo(before + 1));
        assertThat(federation.get("/v1/queries/unwanted").json().path("status").asText())
                .isEqualTo("running");
        assertThat(federation.delete("/v1/queries/unwanted").text()).contains("\"cancelled\"", "\"charged\":false");
        Eventually.holds(() -> assertProblem(federation.get("/v1/queries/unwanted"), 410, "cancelled"));
        Eventually.holds(
                () -> assertThat(federation.spentAt("party-2", "stalled")).isEqualTo(before));
        assertThat(federation.spent("stalled")).isZero();
    }
}
