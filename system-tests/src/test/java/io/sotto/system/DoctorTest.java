package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.Directories;
import io.sotto.kafka.KafkaInbox;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.YamlFile;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.KafkaTools;
import io.sotto.system.support.Samples;
import io.sotto.system.support.SecuredBroker;
import io.sotto.system.support.StandIn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.acl.AccessControlEntryFilter;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePatternFilter;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One federation, on a secured broker that the script of {@code sotto roster acls} set up. The later tests break it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("long")
class DoctorTest {
    private static final Path ROOT = Cli.HOME.resolve("system-tests/target/doctor");
    private static final Federation FEDERATION = new Federation(ROOT.resolve("a federation"));
    private static final Path DATASETS = FEDERATION.directory.root().resolve("datasets");
    private static final Topics TOPICS = new Topics("clinics");
    private static final String GATEWAY = "query-gateway";
    private static final List<String> MEMBERS = List.of(GATEWAY, "budget-accountant", "party-1", "party-2", "party-3");
    private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule required ";
    private static final String WRONG_PASSWORD = "hunter2";

    private static SecuredBroker broker;

    @BeforeAll
    static void start() throws Exception {
        Directories.delete(ROOT);
        broker = new SecuredBroker(
                FEDERATION.directory, Samples.write(Files.createDirectories(ROOT), "people", Samples.ROOMY, 3));
        broker.createAccounts(acls("--json").json().path("acls"));
        KafkaTools.run(
                ROOT,
                acls("--script").out(),
                "--bootstrap-server",
                broker.address(),
                "--command-config",
                broker.operatorFile().toString());
        for (String member : MEMBERS) {
            broker.configure(
                    member,
                    Map.of(
                            "sotto.topic-prefix",
                            TOPICS.prefix(),
                            "sotto.replicated",
                            String.valueOf(member.equals(GATEWAY))));
        }
        FEDERATION.up(List.of());
    }

    @AfterAll
    static void stop() throws IOException {
        FEDERATION.close();
        broker.close();
    }

    @Test
    @Order(1)
    void aSoundFederationIsReadyAndIsNotDisturbed() {
        CompletableFuture<Cli> doctor = CompletableFuture.supplyAsync(() -> Cli.run(
                "doctor", "--config", FEDERATION.directory.home("party-1").resolve("config/application.properties")));
        int asked = 0;
        do {
            assertThat(FEDERATION.query("SELECT COUNT(*) FROM people", 1).rows())
                    .hasSize(1);
            asked++;
        } while (!doctor.isDone());
        Cli asParty = doctor.join();
        assertThat(asParty.status()).as(asParty.out() + asParty.err()).isZero();
        assertThat(asParty.out()).contains("party-1 answers", "query-gateway answers", "The federation is ready.");

        JsonNode asGateway = Cli.run("doctor", "--dir", FEDERATION.directory.root(), "--json")
                .json();
        assertThat(asGateway.path("ready").asBoolean()).as(asGateway.toString()).isTrue();
        assertThat(found(asGateway, "warning"))
                .singleElement()
                .asString()
                .startsWith("partitions clinics.inbox.query-gateway");
        assertThat(FEDERATION.spent("people")).isEqualByComparingTo(String.valueOf(asked));
        for (String member : MEMBERS) {
            for (String reason : List.of("malformed", "misaddressed", "unauthentic")) {
                assertThat(FEDERATION.metric(member, "sotto_rejected_messages_total{reason=\"" + reason))
                        .isZero();
            }
        }
    }

    @Test
    @Order(1)
    void eachWayToMissTheBrokerIsNamed() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            int port = notListening.getLocalPort();
            assertOnly(with("kafka.bootstrap.servers", "127.0.0.1:" + port), "broker", "cannot be reached");
            // This machine too, but not by a name that counts as loopback.
            assertOnly(
                    problems(
                            "party-1",
                            30,
                            Map.of(
                                    "kafka.bootstrap.servers",
                                    "127.1:" + port,
                                    "kafka.security.protocol",
                                    "SASL_PLAINTEXT")),
                    "tls",
                    "without TLS");
        }
        assertOnly(with("kafka.bootstrap.servers", "127.0.0.1"), "broker", "not HOST:PORT");
        assertOnly(with("kafka.receive.buffer.bytes", "many"), "broker", "kafka.receive.buffer.bytes");
        assertOnly(with("kafka.security.protocol", "PLAINTEXT"), "tls", "speaks TLS");
        assertOnly(problems("party-1", 1, Map.of("kafka.security.protocol", "SSL")), "broker", "may want a login");
        assertOnly(with("kafka.ssl.truststore.location", "absent.pem"), "tls", "absent.pem cannot be read");
        assertOnly(with("kafka.ssl.truststore.location", ""), "tls", "certification path");
        assertOnly(with("kafka.sasl.mechanism", "SCRAM-SHA-256"), "login", "kafka.sasl.mechanism");
        String login = SCRAM + "username=\"party-1\" password=\"" + WRONG_PASSWORD + "\";";
        assertOnly(with("kafka.sasl.jaas.config", login), "login", "refused the user name or the password");
        // Kafka's own message would quote the word after the space.
        assertOnly(with("kafka.sasl.jaas.config", SCRAM + "password=my " + WRONG_PASSWORD + ";"), "login", "malformed");
        assertOnly(with("kafka.sasl.jaas.config", SCRAM + "password=\"${NO_SUCH_VARIABLE}\";"), "login", "not set");
    }

    @Test
    @Order(1)
    void filesThatDifferAreNamed() throws IOException {
        Identity.generate().writeSecretTo(ROOT.resolve("stranger.yaml"));
        assertOnly(with("sotto.identity", ROOT.resolve("stranger.yaml")), "identity", "not that of the identity file");
        assertOnly(with("sotto.roster", "absent.yaml"), "roster", "does not exist");

        Path roster = Files.writeString(
                ROOT.resolve("coins.yaml"),
                Files.readString(FEDERATION.directory.roster()).replace("keyed", "dealt"));
        assertThat(with("sotto.roster", roster))
                .hasSize(5)
                .allMatch(problem -> problem.startsWith("roster ") && problem.contains("another roster"))
                .anyMatch(problem -> problem.startsWith("roster party-1") && problem.contains("Restart it"));

        Path datasets = Files.createDirectories(ROOT.resolve("datasets"));
        String people = Files.readString(DATASETS.resolve("people.yaml"));
        Files.writeString(datasets.resolve("people.yaml"), people.replace("max: 99", "max: 98"));
        Files.writeString(datasets.resolve("more.yaml"), people.replace("people", "more"));
        assertThat(with("sotto.datasets", datasets))
                .hasSize(10)
                .anyMatch(problem -> problem.startsWith("dataset party-2 party-2 has no dataset file for 'more'"))
                .anyMatch(problem ->
                        problem.startsWith("dataset party-2 party-2 runs with another dataset file for 'people'"));
    }

    @Test
    @Order(1)
    void badArgumentsAreRefused() {
        Path dir = FEDERATION.directory.root();
        assertThat(List.of(
                        Cli.run("doctor"),
                        Cli.run("doctor", "--config", ROOT.resolve("absent")),
                        Cli.run("doctor", "--config", ROOT.resolve("people-0.csv")),
                        Cli.run("doctor", "--dir", ROOT),
                        Cli.run("doctor", "--dir", dir, "--as", "../party-1"),
                        Cli.run("doctor", "--dir", dir, "--wait", 0),
                        Cli.run("doctor", "--as", "party-1")))
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isEqualTo(2));
    }

    @Test
    @Order(2)
    void replicasNeedTheirGroupAndAPartitionEach() {
        assertThat(with("sotto.replicated", true))
                .singleElement()
                .asString()
                .startsWith("acl ")
                .contains("may not read the group clinics.inbox.party-1", "--replicas party-1=N");
        try (KafkaInbox second = new KafkaInbox(kafkaOf(GATEWAY), TOPICS.inbox(GATEWAY), KafkaInbox.Reading.SHARED)) {
            second.start(StandIn.listener(record -> {}));
            Eventually.holds(() -> assertOnly(problems(GATEWAY, 1, Map.of()), "partitions", "2 replicas"));
        }
    }

    @Test
    @Order(3)
    void aPeerThatIsAbsentLateDeafOrOfAnotherReleaseOrKeyIsNamed() throws Exception {
        FEDERATION.kill("party-3");
        Eventually.holds(() -> {
            CompletableFuture<List<String>> itsOwn = meanwhile("party-3", Map.of());
            assertOnly(problems("party-1", 1, Map.of()), "peer party-3", "It is down");
            assertOnly(itsOwn.join(), "peer party-3", "own service");
        });

        broker.admin
                .createPartitions(Map.of(TOPICS.inbox("party-3"), NewPartitions.increaseTo(2)))
                .all()
                .get();
        try (StandIn third = new StandIn(FEDERATION.directory, "party-3", kafkaOf("party-3"), TOPICS)) {
            third.answers = call -> present(Message.PROTOCOL_VERSION, 0);
            Eventually.holds(() -> assertThat(problems("party-1", 1, Map.of())).isEmpty());
            third.answers = call -> present(Message.PROTOCOL_VERSION, 60_000);
            assertOnly(problems("party-1", 30, Map.of()), "clock party-3", "s ahead of");
            third.answers = call -> present(Message.PROTOCOL_VERSION, -60_000);
            assertOnly(problems("party-1", 30, Map.of()), "clock party-3", "s behind");
            third.answers = call -> present(Message.PROTOCOL_VERSION + 1, 0);
            assertOnly(problems("party-1", 30, Map.of()), "protocol party-3", "Run one release");
            third.answers = call -> present(Message.PROTOCOL_VERSION, 0)
                    .filter(answer -> call.attempt().lane() == 0);
            Eventually.holds(() -> assertOnly(problems("party-1", 1, Map.of()), "peer party-3", "1 of 2 partitions"));
            third.answers = call -> Optional.empty();
            assertNamedFromItsPingsAlone(third);
        }
    }

    @Test
    @Order(4)
    void aMissingTopicAndAMissingAclAreNamed() throws Exception {
        broker.admin.deleteTopics(List.of(TOPICS.deadQueries())).all().get();
        ResourcePatternFilter inbox =
                new ResourcePatternFilter(ResourceType.TOPIC, TOPICS.inbox("party-2"), PatternType.LITERAL);
        broker.admin
                .deleteAcls(List.of(new AclBindingFilter(inbox, AccessControlEntryFilter.ANY)))
                .all()
                .get();
        Eventually.holds(() -> assertThat(problems("party-2", 1, Map.of()))
                .singleElement()
                .asString()
                .startsWith("acl ")
                .contains("may not read the topic clinics.inbox.party-2"));
        Eventually.holds(() -> assertThat(problems(GATEWAY, 1, Map.of()))
                .anyMatch(problem ->
                        problem.startsWith("topic clinics.queries.dead") && problem.contains("does not exist")));
    }

    private static void assertNamedFromItsPingsAlone(StandIn third) throws IOException {
        Path rotated = Files.writeString(
                ROOT.resolve("rotated.yaml"),
                YamlFile.text(Roster.read(FEDERATION.directory.roster())
                        .rotated("party-3", Identity.generate().publicKeys())));
        Eventually.holds(() -> {
            CompletableFuture<List<String>> sameKeys = meanwhile("party-1", Map.of());
            CompletableFuture<List<String>> otherKeys =
                    meanwhile("party-2", Map.of("sotto.roster", rotated.toString()));
            while (!sameKeys.isDone() || !otherKeys.isDone()) {
                List.of("party-1", "party-2").forEach(third::ping);
                LockSupport.parkNanos(200_000_000L);
            }
            assertOnly(sameKeys.join(), "peer party-3", "unable to read its inbox");
            assertThat(otherKeys.join())
                    .anyMatch(problem -> problem.startsWith("roster party-3") && problem.contains("do not open"));
        });
    }

    private static CompletableFuture<List<String>> meanwhile(String member, Map<String, String> changes) {
        return CompletableFuture.supplyAsync(() -> problems(member, 1, changes));
    }

    private static Cli acls(String format) {
        return Cli.run(
                "roster",
                "acls",
                FEDERATION.directory.roster(),
                "--topic-prefix",
                TOPICS.prefix(),
                "--replicas",
                GATEWAY + "=1",
                format);
    }

    private static Optional<Message> present(int protocol, long aheadMillis) {
        return Optional.of(new Message.Present(
                protocol,
                Roster.read(FEDERATION.directory.roster()).fingerprint(),
                DatasetCatalog.read(DATASETS).digests(),
                System.currentTimeMillis() + aheadMillis,
                null));
    }

    private static void assertOnly(List<String> problems, String start, String words) {
        assertThat(problems).singleElement().asString().startsWith(start + " ").contains(words);
    }

    private static List<String> with(String setting, Object value) {
        return problems("party-1", 30, Map.of(setting, value.toString()));
    }

    /** What the doctor finds with some of a member's settings changed. It never prints a secret. */
    private static List<String> problems(String member, int waitSeconds, Map<String, String> changes) {
        try {
            Map<String, String> settings = settingsOf(member);
            settings.putAll(changes);
            Path file = SecuredBroker.store(Files.createTempFile(ROOT, member, ".properties"), settings);
            Cli run = Cli.run("doctor", "--config", file, "--wait", waitSeconds, "--json");
            String seed = Files.readString(Path.of(settings.get("sotto.identity")))
                    .replaceAll("(?s).*([0-9a-f]{64}).*", "$1");
            assertThat(run.out() + run.err()).doesNotContain(SecuredBroker.PASSWORD, WRONG_PASSWORD, seed);
            List<String> problems = found(run.json(), "problem");
            assertThat(run.status()).as(run.out()).isEqualTo(problems.isEmpty() ? 0 : 1);
            return problems;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static List<String> found(JsonNode report, String status) {
        return report.path("findings")
                .valueStream()
                .filter(finding -> finding.path("status").asText().equals(status))
                .map(finding -> String.join(
                        " ",
                        List.of("check", "subject", "detail", "remedy").stream()
                                .map(field -> finding.required(field).asText())
                                .toList()))
                .toList();
    }

    private static Map<String, String> settingsOf(String member) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "sotto.name", member,
                "sotto.identity",
                        FEDERATION
                                .directory
                                .home(member)
                                .resolve("identity.yaml")
                                .toString(),
                "sotto.roster", FEDERATION.directory.roster().toString(),
                "sotto.datasets", DATASETS.toString(),
                "sotto.topic-prefix", TOPICS.prefix(),
                "sotto.replicated", String.valueOf(member.equals(GATEWAY))));
        broker.as(member).forEach((name, value) -> settings.put("kafka." + name, value.toString()));
        return settings;
    }

    private static KafkaSettings kafkaOf(String member) {
        Map<String, String> settings = settingsOf(member);
        return KafkaSettings.among(settings.keySet(), name -> Optional.of(settings.get(name)));
    }
}
