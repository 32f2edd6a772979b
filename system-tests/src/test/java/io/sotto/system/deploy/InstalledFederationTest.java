package io.sotto.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.SecuredBroker;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three party releases and a coordinator, rendered from the packaged charts and started from the images' files. The broker
 * has TLS, SCRAM, and only the topics and ACLs that the charts give Strimzi.
 */
@Tag("long")
class InstalledFederationTest {
    /** Each of these means something to Helm, YAML, a shell, a URL, JAAS, or Quarkus's settings. */
    private static final String PASSWORD = " p\"a\\$s$$ ${HOME} $(id) `id` '%41&+;#é\\";

    private static final String FILE = "ward ${1} \\$$ #é: {{ . }}.csv";
    private static final String WHOLE_FORMAT =
            "{encoding: utf-8, separator: comma, multiline: false, skip: 0, header: true, decimal: point, dates: ymd}";
    private static final String WARD = "{{ .Release.Name }} ${x} <no value> é";
    private static final String DATASET = """
            name: Ward-stays_2
            budget: {epsilon: 1000, delta: 1e-6}
            columns:
              ward: {type: category, values: ['%s']}
              'cost, $': {type: integer, min: 0, max: 9}
              age: {type: integer, min: 0, max: 99}
            """.formatted(WARD);

    private static final Map<String, Release> RELEASES = new HashMap<>();
    private static final Map<String, Cluster.Pod> PODS = new HashMap<>();

    private static Federation brokerOnly;
    private static SecuredBroker broker;
    private static Database postgres;
    private static Cluster cluster;
    private static String token;

    @BeforeAll
    static void install(@TempDir Path scratch) throws Exception {
        cluster = new Cluster(Container.opened(scratch).resolve("cluster"));
        brokerOnly = new Federation(scratch.resolve("operators"));
        broker = new SecuredBroker(brokerOnly.directory, Samples.write(scratch, "unused", Samples.ROOMY, 3));
        startPostgres();
        makeSecretsAndData(brokerOnly.directory);
        render(scratch, Files.readString(brokerOnly.directory.roster()));

        Strimzi strimzi = Strimzi.of(List.copyOf(RELEASES.values()));
        broker.admin.createTopics(strimzi.topics()).all().get();
        broker.allow(strimzi.acls());
        for (JsonNode user : strimzi.resources().all("KafkaUser")) {
            var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            broker.admin
                    .alterUserScramCredentials(
                            List.of(new UserScramCredentialUpsertion(Release.nameOf(user), scram, PASSWORD)))
                    .all()
                    .get();
            cluster.existing.put(Release.nameOf(user), Map.of("password", PASSWORD));
        }
        for (Release release : RELEASES.values()) {
            for (JsonNode workload : release.workloads()) {
                for (int replica = 0; replica < workload.at("/spec/replicas").intValue(); replica++) {
                    PODS.put(Release.nameOf(workload) + "-" + replica, cluster.start(release, workload));
                }
            }
        }
        assertThat(PODS).hasSize(6);
        PODS.values().forEach(Cluster.Pod::awaitProbes);
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
        broker.close();
        brokerOnly.close();
        postgres.close();
    }

    @Test
    void answersOverAVolumeOrATableOfEachParty() {
        JsonNode rows = ask("SELECT ward, SUM(\"cost, $\") FROM \"Ward-stays_2\" GROUP BY ward", 100)
                .rows();
        assertThat(rows.at("/0/0").asText()).isEqualTo(WARD);
        // Noise of scale 0.09 reaches 5 with a chance below 1e-20.
        assertThat(rows.at("/0/1").intValue()).isBetween(1395, 1405);
        for (String ledger : List.of("west", "accountant")) {
            Cli history = Cli.run(
                    "history", "jdbc:postgresql://" + postgres.address() + "/" + ledger + "?user=postgres", "--csv");
            assertThat(history.out()).as(history.err()).contains("research");
        }
    }

    @Test
    void theRulesAndAllowancesOfTheValuesHold() {
        assertThat(ask("SELECT SUM(age) FROM \"Ward-stays_2\"", 1))
                .returns(403, Federation.Answer::status)
                .satisfies(answer -> assertThat(answer.text()).contains("party-1", "age"));
        assertThat(ask("SELECT COUNT(*) FROM rationed", 2))
                .returns(422, Federation.Answer::status)
                .satisfies(answer -> assertThat(answer.text()).contains("allowance"));
        assertThat(ask("SELECT COUNT(*) FROM rationed", 0.75))
                .returns(422, Federation.Answer::status)
                .satisfies(answer -> assertThat(answer.text()).contains("party-1"));
    }

    @Test
    void aPodStopsWhenAskedAndTheNextOneRemembers() throws IOException, InterruptedException {
        ask("SELECT COUNT(*) FROM \"Ward-stays_2\"", 3).rows();
        Cluster.Pod first = PODS.get("north-party-0");
        List<String> spent = spentAt(first);
        assertThat(spent).anyMatch(line -> line.contains("Ward-stays_2") && !line.endsWith(" 0.0"));
        assertThat(first.process().info().command().orElseThrow()).endsWith("/java");
        first.process().destroy();
        first.process().waitFor();

        Release release = RELEASES.get("north");
        Cluster.Pod next = cluster.start(release, release.one("StatefulSet"));
        PODS.put("north-party-0", next);
        next.awaitProbes();
        assertThat(spentAt(next)).isEqualTo(spent);
    }

    @Test
    void aHolderCanReloadFromInsideThePod() {
        assertThat(PODS.get("south-party-0").container().run(List.of("sotto", "reload", "/var/lib/sotto")))
                .contains("Ward-stays_2", "200");
    }

    @Test
    void theDoctorRunsInsideAPodWithItsSettingsAndPassword() {
        assertThat(PODS.get("west-party-0").container().run(List.of("sotto-service", "doctor")))
                .contains("is the roster's for party-3", "The federation is ready.")
                .doesNotContain("SLF4J", "WARN", "INFO", "$(id)");
    }

    @Test
    void everyPodLogsJsonAndNoPassword() {
        assertThat(PODS.values())
                .allSatisfy(pod -> assertThat(pod.container().log().lines())
                        .anyMatch(line -> line.startsWith("{") && line.contains("Listening on"))
                        // As it is, and as a URL has it.
                        .noneMatch(line -> line.contains("`id`") || line.contains("%60%69%64%60")));
    }

    private static void render(Path scratch, String roster) throws IOException {
        String common = """
                kafka: {bootstrapServers: "%s", topicPrefix: clinics, tls: {caSecret: broker-ca}}
                strimzi: {enabled: true, cluster: main}
                """.formatted(broker.as("nobody").get("bootstrap.servers"));
        String rationed = "{name: rationed, budget: {epsilon: 9, delta: 1e-6}, columns: {age: {type: boolean}}}";
        String inValues = Json.write(Map.of(
                "roster", Map.of("text", roster),
                "datasets", Map.of("files", Map.of("stays", DATASET, "rationed", rationed))));
        cluster.existing.put("our-roster", Map.of("agreed", roster));
        cluster.existing.put("our-datasets", Map.of("stays.yaml", DATASET, "rationed.yml", rationed));
        String database = "jdbc:postgresql://" + postgres.address();
        String quick = "javaOptions: -Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=1";

        Chart party =
                Chart.BARE_PARTY.packaged(scratch.resolve("party")).with(common).with(quick);
        RELEASES.put("north", party.with(inValues).with("""
                name: party-1
                identity: {secret: party-1-identity}
                data: {claim: north-data}
                sources: {Ward-stays_2: {file: '%s'}, rationed: none}
                rules:
                  Ward-stays_2: {columns: [ward, 'cost, $'], kinds: [query], maxRows: 2000000, localStep: 10ms}
                  rationed: {epsilon: 0.5}
                settings: {sotto.state.max-megabytes-per-analyst: 100}
                """.formatted(FILE)).render("north"));
        RELEASES.put("south", party.with("""
                name: party-2
                identity: {secret: party-2-identity}
                roster: {configMap: our-roster, key: agreed}
                datasets: {configMap: our-datasets}
                sources:
                  Ward-stays_2: {postgres: {url: "%s/postgres?user=sotto&table=stays", passwordSecret: database}}
                  rationed: none
                """.formatted(database)).render("south"));
        RELEASES.put("west", party.with(inValues).with("""
                name: party-3
                replicas: 2
                strimzi: {inboxPartitions: 2}
                identity: {secret: party-3-identity}
                ledger: {postgres: {url: "%s/west?ApplicationName=${a}$$(b)", user: sotto, passwordSecret: database}}
                data: {claim: west-data}
                sources: {Ward-stays_2: {file: stays.csv}, rationed: none}
                """.formatted(database)).render("west"));

        Chart coordinator = Chart.BARE_COORDINATOR.packaged(scratch.resolve("coordinator"));
        RELEASES.put(
                "hub",
                coordinator
                        .with(common)
                        .with(inValues)
                        .with("""
                gateway:
                  name: query-gateway
                  identity: {secret: query-gateway-identity}
                  tokens: {secret: tokens}
                  %1$s
                accountant:
                  name: budget-accountant
                  identity: {secret: budget-accountant-identity}
                  ledger: {postgres: {url: "%2$s/accountant", user: sotto, passwordSecret: database}}
                  allowances: [{dataset: rationed, analyst: research, epsilon: 1}]
                  %1$s
                """.formatted(quick, database))
                        .render("hub"));
    }

    private static void makeSecretsAndData(LocalDirectory made) throws IOException {
        for (String member : List.of("party-1", "party-2", "party-3", "query-gateway", "budget-accountant")) {
            String identity = Files.readString(made.home(member).resolve("identity.yaml"));
            cluster.existing.put(member + "-identity", Map.of("identity.yaml", identity));
        }
        token = Cli.run("token", "issue", "research", "--file", made.tokens())
                .out()
                .strip();
        cluster.existing.putAll(Map.of(
                "tokens", Map.of("tokens.yaml", Files.readString(made.tokens())),
                "broker-ca",
                        Map.of("ca.crt", Files.readString(made.home("kafka").resolve("broker.pem"))),
                // As 'echo' leaves it.
                "database", Map.of("password", PASSWORD + "\n")));
        Files.writeString(cluster.claim("north-data").resolve(FILE), csv(100));
        Files.writeString(cluster.claim("west-data").resolve("stays.csv"), csv(400));
        Files.writeString(cluster.claim("west-data").resolve("stays.csv.format.yaml"), WHOLE_FORMAT);
    }

    private static String csv(int rows) {
        return "ward,\"cost, $\",age\n" + String.join("", Collections.nCopies(rows, WARD + ",2,40\n"));
    }

    private static void startPostgres() throws IOException, SQLException {
        postgres = Database.start("sotto", PASSWORD);
        postgres.create("west");
        postgres.create("accountant");
        postgres.execute("""
                CREATE TABLE stays AS SELECT '%s' AS ward, 2 AS "cost, $", 40 AS age FROM generate_series(1, 200);
                GRANT SELECT ON stays TO sotto
                """.formatted(WARD));
    }

    private static Federation.Answer ask(String sql, Number epsilon) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(PODS.get("hub-gateway-0").url() + "/v1/queries"))
                .header("Authorization", "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(Map.of("sql", sql, "epsilon", epsilon))))
                .build();
        HttpResponse<String> response = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join();
        return new Federation.Answer(response.statusCode(), "", response.body());
    }

    private static List<String> spentAt(Cluster.Pod pod) {
        return Federation.fetch(pod.url() + "/q/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith("sotto_budget_epsilon_spent"))
                .sorted()
                .toList();
    }
}
