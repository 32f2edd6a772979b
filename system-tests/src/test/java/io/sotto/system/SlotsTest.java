package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** After the long run, which a restart would end. */
@Order(Order.DEFAULT + 3)
class SlotsTest {
    private final Federation federation = Shared.federation();

    @Test
    void aDryRunGivesTheSlotsWhichFollowTheRequestAndTheHoldersRules() {
        double count = slotSeconds("SELECT COUNT(*) FROM people");

        assertThat(count).isPositive();
        assertThat(slotSeconds("SELECT COUNT(*) FROM people WHERE cost::text LIKE '%1_1%'"))
                .isGreaterThan(count);
        assertThat(slotSeconds("SELECT COUNT(*) FROM slow")).isEqualTo(90);
    }

    @Test
    void slotsBeyondTheTimeoutAreRefusedUnchargedWithOneThatDoes() {
        Map<String, Object> request = new HashMap<>(
                Map.of("id", "hasty", "sql", "SELECT COUNT(*) FROM paced", "epsilon", 1, "timeout_seconds", 1.4));
        BigDecimal before = federation.spent("paced");

        RefusalsTest.assertProblem(
                federation.query(request),
                400,
                "party-3 takes at least 1 s over this request, whatever its rows hold. Set 'timeout_seconds' to 11 or more");
        assertThat(federation.spent("paced")).isEqualTo(before);
        request.put("timeout_seconds", 11);
        assertThat(federation.query(request).rows()).hasSize(1);
    }

    @Test
    void aTimeoutThatWasNotStatedGrowsByTheSlots() {
        Map<String, Object> request =
                Map.of("id", "patient", "sql", "SELECT COUNT(*) FROM slow", "epsilon", 1, "wait_seconds", 0);
        double before = federation.spentAt("party-3", "slow");

        assertThat(federation.query(request).status()).isEqualTo(202);
        Eventually.holds(() -> assertThat(federation.spentAt("party-3", "slow")).isEqualTo(before + 1));
        federation.delete("/v1/queries/patient");
    }

    @Test
    void whetherAStepFitsTheMemoryFollowsFromMaxLengthAndNotFromTheRows() {
        String query = "SELECT COUNT(*) FROM notes WHERE UPPER(# || #) = 'ABCABC'";

        RefusalsTest.assertProblem(federation.query(query.replace("#", "note"), 50), 413, "MiB at party-1");
        assertThat(federation.spent("notes")).isZero();
        assertThat(federation
                        .query(query.replace("#", "title"), 50)
                        .rows()
                        .at("/0/0")
                        .asInt())
                .isOne();
    }

    @Test
    void rowsThatOutgrowTheirPinAreServedOnceTheHolderApproves() throws IOException {
        String count = "SELECT COUNT(*) FROM growing";
        int before = federation.query(count, 50).rows().at("/0/0").asInt();
        Path state = federation.directory.state("party-2");
        Files.writeString(
                Shared.data().resolve("growing-1.csv"), "1,Male,1.00,1\n".repeat(50_000), StandardOpenOption.APPEND);

        Cli refused = Cli.run("reload", state);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out() + refused.err()).contains("sotto reload --approve-growth growing");
        assertThat(federation.query(count, 50).rows().at("/0/0").asInt()).isEqualTo(before);

        federation.kill("party-2");
        federation.up(List.of());
        Eventually.holds(
                () -> RefusalsTest.assertProblem(federation.query(count, 50), 503, "party-2 is not serving 'growing'"));
        assertThat(federation.spent("growing")).isEqualByComparingTo("100");

        assertThat(Cli.run("reload", "--approve-growth", "growing", state).status())
                .isZero();
        assertThat(federation.query(count, 50).rows().at("/0/0").asInt()).isEqualTo(before + 50_000);
    }

    private double slotSeconds(String sql) {
        return federation
                .query(Map.of("sql", sql, "epsilon", 1, "dry_run", true))
                .json()
                .path("slot_seconds")
                .asDouble();
    }
}
