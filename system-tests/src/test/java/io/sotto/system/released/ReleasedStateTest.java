package io.sotto.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the first release stored opens whole, and what it replied is still replied. */
class ReleasedStateTest {
    @TempDir
    Path home;

    @Test
    void embeddedLedgersOpen() throws IOException {
        try (ReleasedState state = new ReleasedState("sqlite", home)) {
            opensWhole(state);
            keepsItsFields(state);
            keepsItsMetrics(state.federation);
        }
    }

    @Test
    void ledgersInPostgresOpen() throws IOException, SQLException {
        try (Servers.Postgres server = Servers.postgres();
                ReleasedState state = new ReleasedState("postgres", home)) {
            state.restoreInto(server);
            opensWhole(state);
        }
    }

    private static void opensWhole(ReleasedState state) throws IOException {
        String oldToken = state.federation.access().token();
        Federation federation = state.federation.up(List.of());
        JsonNode runs = Json.read(Files.readString(ReleasedState.RECORDED.resolve("runs.json")), JsonNode.class);
        assertThat(runs).hasSize(6);
        for (JsonNode run : runs) {
            String route = run.path("route").asText();
            String id = run.at("/request/id").asText();
            Federation.Answer found = federation.get(route + "/" + id, oldToken);
            assertThat(found.json()).isEqualTo(state.reply(id));
            assertThat(found.status()).isEqualTo(run.path("status").asInt());
            // A refunded run would be tried anew.
            if (!id.equals("refunded")) {
                assertThat(federation
                                .post(route, oldToken, run.path("request").toString())
                                .json())
                        .isEqualTo(state.reply(id));
            }
            if (found.status() == 200) {
                Cli verified = Cli.run("verify", state.replyFile(id), "--roster", federation.directory.roster());
                assertThat(verified.status()).as(verified.err()).isZero();
            }
        }
        for (String dataset : List.of("visits", "surveys")) {
            JsonNode before = state.reply(dataset + "-budget");
            JsonNode now = federation.get("/v1/datasets/" + dataset + "/budget").json();
            before.fieldNames()
                    .forEachRemaining(name -> assertThat(now.get(name)).as(name).isEqualTo(before.get(name)));
            double spent = before.at("/spent/epsilon").asDouble();
            assertThat(ReleasedState.LEDGERS).allMatch(member -> federation.spentAt(member, dataset) == spent);
            assertThat(federation.query("SELECT COUNT(*) FROM " + dataset, 1).rows())
                    .hasSize(1);
            assertThat(federation.spent(dataset).doubleValue()).isGreaterThan(spent);
        }
    }

    /** In the list, each call is followed by its reply's fields, indented. */
    private static void keepsItsFields(ReleasedState state) throws IOException {
        String call = "";
        Set<String> fields = Set.of();
        for (String line : PromisedNames.recorded("fields")) {
            if (line.startsWith(" ")) {
                assertThat(fields).as(call).contains(line.strip());
            } else {
                call = line;
                fields = PromisedNames.paths(replyTo(call, state)).collect(Collectors.toSet());
            }
        }
    }

    private static JsonNode replyTo(String call, ReleasedState state) {
        String[] words = call.split(" ", 3);
        Federation federation = state.federation;
        return switch (words[0]) {
            case "GET" -> federation.get(words[1]).json();
            case "POST" ->
                federation.post(words[1], federation.access().token(), words[2]).json();
            default ->
                Cli.run(Stream.of((call + " --json").split(" ", -1))
                                .skip(1)
                                .map(state::placed)
                                .toArray())
                        .json();
        };
    }

    private static void keepsItsMetrics(Federation federation) throws IOException {
        for (String line : PromisedNames.recorded("metrics")) {
            String[] serviceAndName = line.split(" ", 2);
            assertThat(federation.management(serviceAndName[0], "metrics").text())
                    .contains("# TYPE " + serviceAndName[1] + " ");
        }
    }
}
