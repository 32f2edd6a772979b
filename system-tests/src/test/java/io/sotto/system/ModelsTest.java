package io.sotto.system;

import static io.sotto.system.RefusalsTest.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelsTest {
    private final Federation federation = Shared.federation();

    /** Runs score 84%, a few tenths of a point apart, and always guessing the larger class scores 76%. */
    @Test
    void theCommandTrainsOnAdultAndPredictsItsTestFile(@TempDir Path directory) throws IOException {
        assumeTrue(Samples.hasPublicData(), "the public Adult table is absent");
        Path request = Files.writeString(
                directory.resolve("model.yaml"),
                "{dataset: adult, kind: logistic, label: income, positive: '>50K', epsilon: 1, delta: 1e-6, features:"
                        + " [age, education_num, hours_per_week, capital_gain, capital_loss, sex, marital_status]}");
        Cli trained = Cli.run("train", "--dir", federation.directory.root(), request, "--json");
        assertThat(trained.status()).as(trained.out()).isZero();
        Path model = Files.writeString(directory.resolve("model.json"), trained.out());
        Path adult = Samples.PUBLIC_DATA.resolve("adult");
        Cli scored = Cli.run("predict", model, adult.resolve("adult.yaml"), adult.resolve("adult.test"), "--json");
        assertThat(scored.json().path("accuracy").asDouble()).isGreaterThan(0.8);
        assertThat(Cli.run("verify", model, "--roster", federation.directory.roster())
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"logistic, output, sex", "linear, statistics, cost", "linear, gibbs, cost"})
    void eachMethodIsChargedOnceAndGivesTheSameModelAgain(String kind, String method, String label) {
        BigDecimal before = federation.spent("people");
        Map<String, Object> request = request(method, Map.of("kind", kind, "method", method, "label", label));
        train(request);
        Answer model = federation.outcome("/v1/models/" + method);
        assertThat(model.json().at("/model/version").asInt()).as(model.text()).isEqualTo(1);
        assertThat(train(request)).isEqualTo(model);
        assertProblem(train(request(method, Map.of("kind", kind, "label", label, "epsilon", 2))), 409, "different");
        assertThat(federation.spent("people").subtract(before)).isEqualByComparingTo("1");
    }

    @Test
    void theSameRequestIsServedOnKafka() {
        try (Broker broker = new Broker(federation, List.of("sotto.results"))) {
            broker.request(federation.access().token(), Json.write(request("fed", Map.of("label", "cost"))));
            JsonNode answer = Json.read(
                    Broker.text(broker.await(1, record -> "fed".equals(record.key()))
                            .get(0)),
                    JsonNode.class);
            assertThat(answer.has("model")).as(answer.toString()).isTrue();
        }
    }

    @Test
    void aLongRunReportsProgressHoldsUpNoQueryAndStaysChargedWhenCancelledMidway() {
        BigDecimal before = federation.spent("paced");
        Map<String, Object> request = request("paced", Map.of("dataset", "paced", "label", "sex", "wait_seconds", 0));
        assertThat(train(request).status()).isEqualTo(202);
        Eventually.holds(() -> assertThat(federation
                        .get("/v1/models/paced")
                        .json()
                        .path("progress")
                        .asDouble())
                .isBetween(0.02, 0.99));
        assertThat(federation
                        .query("SELECT age, sex, COUNT(*), AVG(cost) FROM people GROUP BY 1, 2", 1)
                        .rows())
                .hasSize(200);
        assertThat(federation.delete("/v1/models/paced").text()).contains("\"cancelled\"", "\"charged\":true");
        request.remove("wait_seconds");
        Eventually.holds(() -> assertThat(train(request).status()).isEqualTo(410));
        assertThat(federation.spent("paced").subtract(before)).isEqualByComparingTo("1");
        assertThat(federation.spentAt("party-1", "paced")).isEqualTo(before.doubleValue() + 1);
    }

    @Test
    void whatCannotOrMayNotBeTrainedIsNotCharged() {
        BigDecimal before = federation.spent("people").add(federation.spent("guarded"));
        assertProblem(train(request("bad", Map.of("label", "sexx"))), 400, "sexx");
        assertProblem(
                train(request("bad", Map.of("label", "sex", "dataset", "guarded", "epsilon", 0.001))),
                403,
                "'gradient'");
        assertThat(train(request("dry", Map.of("label", "sex", "dry_run", true)))
                        .text())
                .contains("\"planned\"");
        assertThat(federation.spent("people").add(federation.spent("guarded"))).isEqualByComparingTo(before);
    }

    @Test
    void aHolderWithMoreRowsThanTheCapIsTold() {
        assertThat(federation.directory.log("party-2"))
                .content()
                .contains("people has more rows than max_rows_per_holder");
    }

    private Answer train(Map<String, Object> request) {
        return federation.post("/v1/models", federation.access().token(), Json.write(request));
    }

    private static Map<String, Object> request(String id, Map<String, Object> fields) {
        Map<String, Object> request =
                new HashMap<>(Map.of("id", id, "dataset", "people", "features", List.of("age"), "epsilon", 1));
        request.putAll(fields);
        if (request.get("label").equals("sex")) {
            request.put("positive", "Male");
        }
        return request;
    }
}
