package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** After the long run, whose rounds would be counted too. */
@Order(Order.DEFAULT + 2)
class ObservabilityTest {
    private final Federation federation = Shared.federation();

    @Test
    void everyServiceIsHealthyAndCountsItsRuns() {
        List<String> services = List.of("party-1", "budget-accountant", "query-gateway");
        List<Double> before = services.stream().map(this::succeeded).toList();
        double roundsBefore = federation.metric("party-1", "sotto_round_seconds_count");
        int rounds = federation
                .query("SELECT COUNT(*) FROM people", 1)
                .json()
                .at("/run/rounds")
                .asInt();
        for (String service : services) {
            assertThat(federation
                            .management(service, "health")
                            .json()
                            .path("status")
                            .asText())
                    .isEqualTo("UP");
            assertThat(succeeded(service)).isEqualTo(before.get(services.indexOf(service)) + 1);
            assertThat(federation.metric(service, "sotto_sent_bytes_total")).isPositive();
            assertThat(federation.metric(service, "sotto_run_seconds_count")).isPositive();
        }
        // The handshake waits for the local step, so it is not timed.
        assertThat(federation.metric("party-1", "sotto_round_seconds_count")).isEqualTo(roundsBefore + rounds - 1);
        assertThat(federation.management("party-1", "metrics").text()).contains("sotto_round_seconds_bucket");
        assertThat(federation.metric("budget-accountant", "sotto_budget_epsilon_remaining{dataset=\"people\""))
                .isEqualTo(1e6 - federation.spent("people").doubleValue());
    }

    @Test
    void theApiDescribesItselfAndItsDatasets() {
        assertThat(federation
                        .get("/q/openapi?format=json", "")
                        .json()
                        .path("paths")
                        .fieldNames())
                .toIterable()
                .contains("/v1/queries", "/v1/queries/{id}", "/v1/datasets/{name}/budget");
        assertThat(federation.get("/v1/datasets").json().path("datasets").findValuesAsText("name"))
                .contains("people");
        assertThat(federation
                        .get("/v1/datasets/people")
                        .json()
                        .at("/columns/age/max")
                        .asInt())
                .isEqualTo(99);
    }

    @Test
    void onlyTheirOwnerReadsTheTokenAndTheLedgers() throws IOException {
        assertThat(Files.getPosixFilePermissions(federation.directory.root().resolve("local.json")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Files.getPosixFilePermissions(
                        federation.directory.state("party-1").resolve("ledger.db-wal")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(List.of(federation.directory.tokens(), federation.directory.log("query-gateway")))
                .allSatisfy(file -> assertThat(file)
                        .content()
                        .doesNotContain(federation.access().token()));
    }

    private double succeeded(String service) {
        return federation.metric(service, "sotto_runs_total{outcome=\"succeeded\"");
    }
}
