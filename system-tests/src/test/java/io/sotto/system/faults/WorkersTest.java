package io.sotto.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Every member is two processes, which share its inbox's partitions and, where it has one, its ledger. */
@Order(Order.DEFAULT + 3)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("long")
class WorkersTest {
    private static final List<String> LEDGERS = List.of("party-1", "party-2", "party-3", "budget-accountant");
    private static final String GATEWAY = "query-gateway";
    private static final String SUCCEEDED = "sotto_runs_total{outcome=\"succeeded\"";

    private static final Map<String, Replica> second = new LinkedHashMap<>();
    private static Servers.Postgres postgres;
    private static Federation federation;

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        postgres = Servers.postgres();
        federation = new Federation(directory.resolve("federation"));
        federation.override("kafka", "num.partitions=4");
        federation.override(GATEWAY, "sotto.replicated=true");
        federation.override("party-1", "sotto.party.rules.slow.local-step=7s");
        federation.override("party-2", "sotto.party.rules.capped.epsilon=5");
        try (Connection server = DriverManager.getConnection(postgres.url());
                Statement statement = server.createStatement()) {
            for (String member : LEDGERS) {
                String database = member.replace('-', '_');
                statement.execute("CREATE DATABASE " + database);
                federation.override(
                        member,
                        "sotto.replicated=true",
                        "sotto.state.postgres.url=" + postgres.url().replace("/postgres?", "/" + database + "?"));
            }
        }
        federation.up(List.of(
                withStatedFormat(directory, "people"),
                withStatedFormat(directory, "capped"),
                withStatedFormat(directory, "slow")));
        for (String member : LEDGERS) {
            second.put(member, new Replica(federation, member));
        }
        second.put(GATEWAY, new Replica(federation, GATEWAY));
        second.values().forEach(Replica::awaitReady);
    }

    @AfterAll
    static void stop() throws Exception {
        second.values().forEach(Replica::close);
        try {
            federation.close();
        } finally {
            postgres.close();
        }
    }

    /** One at a time, since runs that share a roll call share a lane. A worker gets none of 24 with chance 2^-24. */
    @Test
    @Order(1)
    void eachRunIsDoneByExactlyOneWorkerAndBothGetRuns() {
        int runs = 24;
        IntStream.range(0, runs)
                .forEach(run -> count(run, "spread-" + run, "people").rows());

        second.forEach((member, replica) -> {
            double first = federation.metric(member, SUCCEEDED);
            double other = Federation.metricAt(replica.url() + "/q/metrics", SUCCEEDED);
            assertThat(List.of(first, other)).as(member).allMatch(done -> done > 0);
            assertThat(first + other).as(member).isEqualTo(runs);
        });
        LEDGERS.forEach(
                member -> assertThat(federation.spentAt(member, "people")).isEqualTo(runs));
    }

    @Test
    void oneIdSentToBothGatewaysAtOnceDrawsOneNoiseAndIsChargedOnce() {
        double before = federation.spentAt("party-1", "people");

        List<Answer> answers = atOnce(16, request -> count(request, "pair-" + request / 2, "people"));

        for (int pair = 0; pair < 8; pair++) {
            assertThat(answers.get(2 * pair).rows())
                    .isEqualTo(answers.get(2 * pair + 1).rows());
        }
        LEDGERS.forEach(
                member -> assertThat(federation.spentAt(member, "people")).isEqualTo(before + 8));
    }

    @Test
    void aHoldersCapBindsItsWorkersTogether() {
        List<Integer> statuses = IntStream.range(0, 4)
                .mapToObj(wave -> atOnce(4, request -> count(request, "capped-" + wave + "-" + request, "capped")))
                .flatMap(List::stream)
                .map(Answer::status)
                .toList();

        assertThat(statuses)
                .containsOnly(200, 422)
                .filteredOn(status -> status == 200)
                .hasSize(5);
        Eventually.holds(() -> LEDGERS.forEach(
                member -> assertThat(federation.spentAt(member, "capped")).isEqualTo(5)));
    }

    /**
     * A worker is paused with runs that it has accepted. The other inherits them, and is given their orders again. The
     * chance that the paused one has none of the 20 is 2^-20.
     */
    @Test
    @Order(Order.DEFAULT + 1)
    void runsThatMoveToAnotherWorkerAreNotRunTwiceButRefunded() throws Exception {
        int runs = 20;
        // Too large to share a roll call, and so a lane.
        String sql = "SELECT COUNT(*) FROM slow GROUP BY age, sex, cell / 2500";
        CompletableFuture<List<Answer>> asked = CompletableFuture.supplyAsync(
                () -> atOnce(runs, request -> federation.query(Map.of("sql", sql, "epsilon", 1))));
        Eventually.holds(() -> assertThat(federation.spentAt("party-1", "slow")).isEqualTo(runs));

        List<Answer> answers;
        federation.signal("party-1", "STOP");
        try {
            answers = asked.join().stream().map(WorkersTest::followed).toList();
        } finally {
            federation.signal("party-1", "CONT");
        }

        List<Answer> moved =
                answers.stream().filter(answer -> answer.status() != 200).toList();
        assertThat(moved).isNotEmpty().allSatisfy(answer -> {
            assertThat(answer.json().path("detail").asText()).contains("party-1", "never runs one twice");
            assertThat(answer.json().path("charged").asBoolean(true)).isFalse();
        });
        Eventually.holds(() -> LEDGERS.forEach(
                member -> assertThat(federation.spentAt(member, "slow")).isEqualTo(runs - moved.size())));
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void theSurvivorsTakeOverFromKilledReplicasAndKeepTheirAnswers() {
        List<JsonNode> earlier = atOnce(
                4, request -> count(request, "spread-" + request, "people").rows());
        double before = federation.spentAt("party-1", "people");

        second.values().forEach(Replica::close);

        IntStream.range(0, 8).forEach(run -> count(0, "after-" + run, "people").rows());
        assertThat(atOnce(4, request -> count(0, "spread-" + request, "people").rows()))
                .isEqualTo(earlier);
        LEDGERS.forEach(
                member -> assertThat(federation.spentAt(member, "people")).isEqualTo(before + 8));
    }

    /** Slots wait for a core, so the last of a worker's runs may outlast the call that began it. */
    private static Answer followed(Answer answer) {
        return answer.status() == 202
                ? federation.outcome("/v1/queries/" + answer.json().path("id").asText())
                : answer;
    }

    private static String withStatedFormat(Path directory, String dataset) throws IOException {
        for (int holder = 0; holder < 3; holder++) {
            Files.writeString(
                    directory.resolve(dataset + "-" + holder + ".csv.format.yaml"),
                    "{encoding: utf-8, separator: comma, multiline: false, skip: 0, header: true, decimal: point, dates: ymd}");
        }
        return Samples.write(directory, dataset, Samples.ROOMY, 3);
    }

    private static Answer count(int turn, String id, String dataset) {
        return federation.postTo(
                turn % 2 == 0
                        ? federation.access().gateway()
                        : second.get(GATEWAY).url(),
                Map.of("id", id, "sql", "SELECT COUNT(*), SUM(cost) FROM " + dataset, "epsilon", 1));
    }

    private static <T> List<T> atOnce(int requests, IntFunction<T> request) {
        return IntStream.range(0, requests)
                .mapToObj(index ->
                        CompletableFuture.supplyAsync(() -> request.apply(index), task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }
}
