package io.sotto.system.deploy;

import static io.sotto.system.deploy.StrictTypes.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Prometheus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeTest {
    private static final List<String> MEMBERS = List.of("north", "south", "west", "accountant", "gateway");

    private Compose compose;

    @BeforeEach
    void read(@TempDir Path scratch) throws IOException {
        Set<String> listeners = new HashSet<>(Set.of("kafka:9092", "127.0.0.1:9093"));
        MEMBERS.forEach(member -> listeners.add(member + ":8080"));
        compose = new Compose(Container.opened(scratch), listeners);
    }

    @AfterEach
    void stop() {
        compose.close();
    }

    @Test
    void composeItselfAcceptsTheFile() throws IOException, InterruptedException {
        String script = """
                if docker compose version; then exec docker compose -f "$0" config -q; fi
                exec docker-compose -f "$0" config -q
                """;
        Process config = new ProcessBuilder("sh", "-c", script, Compose.FILE.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(config.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assumeTrue(config.waitFor() != 127 || System.getenv("CI") != null, "Compose is not installed");
        assertThat(config.exitValue()).as(output).isZero();
    }

    @Test
    void publishesOnLoopbackAndKeepsThePartiesApart() {
        assertThat(compose.services.findValues("ports"))
                .flatMap(StrictTypes::texts)
                .isNotEmpty()
                .allMatch(port -> port.startsWith("127.0.0.1:"));
        compose.services.forEachEntry((name, service) -> {
            for (String mount : texts(service.path("volumes"))) {
                String source = mount.split(":", -1)[0];
                if (source.startsWith(".")) {
                    assertThat(Compose.FILE.resolveSibling(source)).exists();
                } else if (MEMBERS.contains(source)) {
                    assertThat(name).isIn(source, "setup");
                }
            }
        });
    }

    @Test
    void prometheusAndGrafanaAreGivenTheMonitoringFiles() throws IOException {
        Path monitoring = Compose.FILE.resolveSibling("../monitoring");
        JsonNode prometheus = yamlAt("prometheus", "/etc/prometheus/prometheus.yml");
        assertThat(texts(prometheus.findValue("targets")))
                .containsExactlyInAnyOrderElementsOf(
                        MEMBERS.stream().map(member -> member + ":8080").toList());
        assertThat(compose.mountedAt(
                        "prometheus",
                        "/etc/prometheus/" + prometheus.at("/rule_files/0").asText()))
                .isEqualTo(monitoring.resolve("alerts.yaml"));
        JsonNode provider = yamlAt("grafana", "/etc/grafana/provisioning/dashboards/sotto.yaml");
        assertThat(compose.mountedAt(
                        "grafana", provider.at("/providers/0/options/path").asText()))
                .isEqualTo(monitoring.resolve("dashboards"));
        assertThat(yamlAt("grafana", "/etc/grafana/provisioning/datasources/sotto.yaml")
                        .findValuesAsText("url"))
                .containsExactly("http://prometheus:9090");
    }

    @Test
    void prometheusAcceptsItsSettings(@TempDir Path etc) throws IOException, InterruptedException {
        for (String file : List.of("prometheus.yml", "alerts.yaml")) {
            Files.copy(compose.mountedAt("prometheus", "/etc/prometheus/" + file), etc.resolve(file));
        }
        Process check = new ProcessBuilder(Prometheus.program("promtool"), "check", "config", "prometheus.yml")
                .directory(etc.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(check.waitFor()).as(output).isZero();
    }

    @Test
    @Tag("long")
    void setsItselfUpOnceAndAnswers() throws IOException, SQLException {
        compose.run("setup");
        String roster = Files.readString(compose.volume("shared").resolve("roster.yaml"));
        compose.run("setup");
        assertThat(compose.volume("shared").resolve("roster.yaml")).hasContent(roster);

        compose.up("kafka");
        try (Database postgres = startPostgres()) {
            compose.addresses.put("postgres:5432", postgres.address());
            Map<String, Container> members = new HashMap<>();
            for (String member : MEMBERS) {
                members.put(member, compose.up(member));
            }
            members.forEach((member, container) -> {
                List<String> check = texts(compose.services.path(member).at("/healthcheck/test"));
                Eventually.holds(() -> {
                    container.requireRunning();
                    container.run(check.subList(1, check.size()));
                });
            });
            String answer = compose.run("analyst", "query", "SELECT COUNT(*) FROM stays", "--epsilon", "10", "--json");
            // Noise of scale 0.1 reaches 5 with a chance below 1e-20.
            assertThat(Json.read(answer, JsonNode.class).at("/rows/0/0").intValue())
                    .isBetween(17_995, 18_005);
            assertThat(compose.volume("accountant").resolve("ledger.db")).doesNotExist();
        }
    }

    /** With the user and the database that its image would make. */
    private Database startPostgres() throws IOException, SQLException {
        JsonNode settings = compose.services.at("/postgres/environment");
        Path password = compose.mountedAt(
                "postgres", settings.path("POSTGRES_PASSWORD_FILE").asText());
        Database postgres = Database.start(settings.path("POSTGRES_USER").asText(), Files.readString(password));
        postgres.create(settings.path("POSTGRES_DB").asText());
        return postgres;
    }

    private JsonNode yamlAt(String service, String path) throws IOException {
        return StrictTypes.YAML.readTree(compose.mountedAt(service, path).toFile());
    }
}
