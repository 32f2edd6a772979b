package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.sotto.cli.local.Directories;
import io.sotto.gateway.access.LocalIssuer;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.KafkaUser;
import io.sotto.system.support.Samples;
import io.sotto.system.support.SecuredBroker;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntryFilter;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePatternFilter;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One federation on a broker with TLS, SASL and only the ACLs that {@code sotto roster acls} prints. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AccessTest {
    private static final Path ROOT = Cli.HOME.resolve("system-tests/target/secured");
    private static final Federation FEDERATION = new Federation(ROOT.resolve("federation"));
    private static final List<String> SERVICES =
            List.of("party-1", "party-2", "party-3", "budget-accountant", "query-gateway");
    private static final String REQUESTS = "sotto.analyst.reports.queries";
    private static final String RESULTS = "sotto.analyst.reports.results";

    /** Analysts whose result topic is closed to the gateway, or missing. */
    private static final List<String> BROKEN = List.of("closed", "missing");

    private static final Map<String, String> TOKENS = new HashMap<>();

    private static LocalIssuer issuer;
    private static SecuredBroker broker;

    @BeforeAll
    static void start() throws Exception {
        Directories.delete(ROOT);
        issuer = new LocalIssuer();
        // The broker makes the topics of the tokens that it starts with.
        for (String analyst : BROKEN) {
            TOKENS.put(
                    analyst,
                    run("token", "issue", analyst, "--topics", analyst, "--file", FEDERATION.directory.tokens())
                            .json()
                            .path("token")
                            .asText());
        }
        broker = new SecuredBroker(
                FEDERATION.directory, Samples.write(Files.createDirectories(ROOT), "people", Samples.ROOMY, 3));
        for (String service : SERVICES) {
            broker.configure(service, Map.of());
        }
        broker.configure(
                "query-gateway",
                Map.of("sotto.gateway.oidc.issuer", issuer.url(), "sotto.gateway.oidc.audience", "sotto"));
        allowWhatIsPrinted();
        FEDERATION.up(List.of());
    }

    @AfterAll
    static void stop() throws IOException {
        FEDERATION.close();
        issuer.close();
        broker.close();
    }

    @Test
    void anAnalystReadsOnlyTheirOwnResults() {
        String research = issue("research");
        String other = issue("other");
        String namesake = issuer.sign(issuer.claims("research", "sotto-analyst"));
        JsonNode rows = ask(research, "mine").rows();
        assertThat(FEDERATION.get("/v1/queries/mine", research).rows()).isEqualTo(rows);
        for (String stranger : List.of(other, namesake)) {
            assertThat(FEDERATION.get("/v1/queries/mine", stranger).status()).isEqualTo(404);
            assertThat(FEDERATION
                            .get("/v1/queries/mine?analyst=research", stranger)
                            .status())
                    .isEqualTo(403);
            assertThat(FEDERATION
                            .delete("/v1/queries/mine?analyst=research", stranger)
                            .status())
                    .isEqualTo(403);
            assertThat(FEDERATION.get("/v1/datasets/people/budget", stranger).text())
                    .contains("spent")
                    .doesNotContain("mine");
        }
        for (String administrator : List.of(
                issue("audit", "--role", "administrator"),
                issuer.sign(issuer.claims("auditor", "sotto-administrator")))) {
            assertThat(FEDERATION
                            .get("/v1/queries/mine?analyst=research", administrator)
                            .rows())
                    .isEqualTo(rows);
            // It is too late to cancel, so the answer stands.
            assertThat(FEDERATION
                            .delete("/v1/queries/mine?analyst=research", administrator)
                            .rows())
                    .isEqualTo(rows);
            assertThat(FEDERATION
                            .get("/v1/datasets/people/budget", administrator)
                            .text())
                    .contains("mine");
        }
        assertThat(ask(namesake, "mine").json().at("/receipt/statement").asText())
                .contains("oidc:research");
    }

    @Test
    void aRevokedTokenIsRefusedAtOnce() {
        String token = issue("leaver", "--role", "administrator");
        assertThat(FEDERATION.get("/v1/me", token).text())
                .isEqualTo("{\"analyst\":\"leaver\",\"role\":\"administrator\"}");
        run("token", "revoke", "--analyst", "leaver", "--dir", FEDERATION.directory.root());
        assertThat(FEDERATION.get("/v1/me", token).status()).isEqualTo(401);
    }

    @Test
    void aBrowserLearnsHowToSignIn() {
        assertThat(FEDERATION
                        .get("/.well-known/sotto", "")
                        .json()
                        .at("/oidc/issuer")
                        .asText())
                .isEqualTo(issuer.url());
        Map<String, Object> claims = issuer.claims("auditor", "sotto-administrator");
        assertThat(FEDERATION.get("/v1/me", issuer.sign(claims)).text()).contains("oidc:auditor", "administrator");
        claims.put("aud", "mail");
        assertThat(ask(issuer.sign(claims), "refused").status()).isEqualTo(401);
    }

    @Test
    @Order(1)
    void anAnalystIsServedOnNewTopicsOfTheirOwnEvenWhileOthersAreBroken() throws Exception {
        broker.admin
                .deleteTopics(List.of("sotto.analyst.missing.results"))
                .all()
                .get();
        // More than the gateway serves at once.
        user("analyst.closed")
                .send("sotto.analyst.closed.queries", TOKENS.get("closed"), Collections.nCopies(40, "{}"));
        user("analyst.missing").send("sotto.analyst.missing.queries", TOKENS.get("missing"), List.of("{}"));
        String token = issue("reports", "--topics", "reports");
        String shared = issue("batch", "--use", "kafka");
        allowWhatIsPrinted();
        for (String analyst : BROKEN) {
            Eventually.holds(() -> assertThat(FEDERATION.directory.log("query-gateway"))
                    .content()
                    .contains("Make the topic sotto.analyst." + analyst + ".results"));
        }
        // As when an analyst leaves: the gateway loses a topic that it is reading.
        ResourcePatternFilter left =
                new ResourcePatternFilter(ResourceType.TOPIC, "sotto.analyst.closed.queries", PatternType.LITERAL);
        broker.admin
                .deleteAcls(List.of(new AclBindingFilter(left, AccessControlEntryFilter.ANY)))
                .all()
                .get();

        KafkaUser reports = user("analyst.reports");
        reports.send(REQUESTS, token, List.of(request("own"), "not JSON"));
        reports.send(REQUESTS, shared, List.of(request("foreign")));
        Map<String, JsonNode> results = reports.read(RESULTS, "sotto.analyst.reports", 3);
        assertThat(results.remove("own").path("rows")).hasSize(2);
        assertThat(results.remove("foreign").path("status").asInt()).isEqualTo(403);
        assertThat(results.values()).singleElement().asString().contains("not well-formed JSON");
        assertThat(List.of(recordsIn("sotto.results"), recordsIn("sotto.queries.dead")))
                .containsOnly(0L);

        user("analyst.batch").send("sotto.queries", shared, List.of("not JSON", request("shared")));
        assertThat(user("analyst.batch")
                        .read("sotto.results", "sotto.analyst.batch", 1)
                        .get("shared")
                        .path("rows"))
                .hasSize(2);
        assertThat(recordsIn("sotto.queries.dead")).isOne();
    }

    @Test
    @Order(2)
    void theBrokerDeniesWhatIsNotListed() {
        Map.of(
                        "party-1",
                        "sotto.inbox.party-2",
                        "party-2",
                        "sotto.queries",
                        "analyst.batch",
                        RESULTS,
                        "analyst.reports",
                        REQUESTS,
                        "query-gateway",
                        "sotto.inbox.party-1")
                .forEach((name, topic) -> assertThatThrownBy(() -> user(name).fetch(topic))
                        .isInstanceOf(TopicAuthorizationException.class));
        Map.of("party-1", RESULTS, "analyst.reports", "sotto.inbox.party-1", "analyst.batch", "sotto.results")
                .forEach((name, topic) -> assertThatThrownBy(() -> user(name).send(topic, "", List.of("{}")))
                        .hasRootCauseInstanceOf(TopicAuthorizationException.class));
        assertThatThrownBy(() -> user("analyst.reports").read(RESULTS, "sotto.gateway", 1))
                .isInstanceOf(GroupAuthorizationException.class);
        assertThatThrownBy(() -> user("nobody").fetch(RESULTS)).isInstanceOf(SaslAuthenticationException.class);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void rotatingKeysLosesNoLedgerAndNoReceipt() throws IOException {
        String token = issue("archive");
        Federation.Answer old = ask(token, "before");
        BigDecimal spent = FEDERATION.spent("people");
        SERVICES.forEach(FEDERATION::kill);
        for (String member : List.of("party-1", "budget-accountant", "query-gateway")) {
            Path identity = FEDERATION.directory.home(member).resolve("identity.yaml");
            Files.delete(identity);
            run(
                    "roster",
                    "rotate",
                    FEDERATION.directory.roster(),
                    member + "=" + Cli.run("keygen", "--out", identity).out());
        }
        FEDERATION.up(List.of());

        assertThat(ask(token, "before").json()).isEqualTo(old.json());
        assertThat(FEDERATION.spent("people")).isEqualByComparingTo(spent);
        assertThat(FEDERATION.spentAt("party-1", "people")).isEqualTo(spent.doubleValue());
        assertThat(verify(old.text()).out())
                .contains("party-1 (with a former key), party-2, party-3", "SELECT sex", "archive");
        JsonNode fresh = Json.read(
                verify(ask(token, "after").json().toPrettyString(), "--json").out(), JsonNode.class);
        assertThat(fresh.findValuesAsText("former")).containsExactly("false", "false", "false");
        assertThat(fresh.at("/request/epsilon").asInt()).isOne();
        assertThat(verify(old.text().replace("Female", "Other")).status()).isOne();
    }

    private static void allowWhatIsPrinted() throws Exception {
        ArrayNode acls = (ArrayNode)
                run("roster", "acls", FEDERATION.directory.roster(), "--tokens", FEDERATION.directory.tokens())
                        .json()
                        .path("acls");
        broker.allow(acls.removeIf(acl -> acl.path("name").asText().equals("sotto.analyst.closed.results")));
    }

    private static Cli verify(String result, String... options) throws IOException {
        Path file = Files.writeString(ROOT.resolve("result.json"), result);
        return invoke(
                "verify",
                Stream.concat(Stream.of(file, "--roster", FEDERATION.directory.roster()), Stream.of(options)));
    }

    private static long recordsIn(String topic) throws Exception {
        TopicPartition partition = new TopicPartition(topic, 0);
        return broker.admin
                .listOffsets(Map.of(partition, OffsetSpec.latest()))
                .partitionResult(partition)
                .get()
                .offset();
    }

    private static KafkaUser user(String name) {
        return new KafkaUser(broker.as(name));
    }

    private static Federation.Answer ask(String token, String id) {
        return FEDERATION.post("/v1/queries", token, request(id));
    }

    private static String request(String id) {
        return Json.write(Map.of("id", id, "sql", "SELECT sex, AVG(cost) FROM people GROUP BY sex", "epsilon", 1));
    }

    private static String issue(String... arguments) {
        Stream<Object> command =
                Stream.concat(Stream.of("issue", "--dir", FEDERATION.directory.root()), Stream.of(arguments));
        return run("token", command.toArray()).json().path("token").asText();
    }

    private static Cli run(String command, Object... arguments) {
        Cli done = invoke(command, Stream.concat(Stream.of(arguments), Stream.of("--json")));
        assertThat(done.status()).as(done.out() + done.err()).isZero();
        return done;
    }

    private static Cli invoke(String command, Stream<Object> arguments) {
        return Cli.run(Stream.concat(Stream.of(command), arguments).toArray());
    }
}
