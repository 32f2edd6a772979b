package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Shared;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    private static final String COUNT = "SELECT COUNT(*) FROM people";

    private final Federation federation = Shared.federation();
    private final Path dir = federation.directory.root();
    private final String token = federation.access().token();
    private final BigDecimal spentBefore = federation.spent("people");

    @AfterEach
    void nothingWasCharged() {
        assertThat(federation.spent("people")).isEqualTo(spentBefore);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    ``                                                      | JSON object
                    [1]                                                     | JSON object
                    {"sql": "SELECT                                         | well-formed
                    {"sql": "COUNT", "epsilon": 1, "epsilon": 2}            | repeats a field
                    {"epsilon": 1}                                          | 'sql' is missing
                    {"sql": "COUNT"}                                        | 'epsilon' is missing
                    {"sql": "COUNT", "epsilon": NaN}                        | well-formed
                    {"sql": "COUNT", "epsilon": "1e999"}                    | 'epsilon' must be
                    {"sql": "COUNT", "epsilon": 1e999}                      | 'epsilon' must be
                    {"sql": "COUNT", "epsilon": 1e-999999999}               | 'epsilon' must be
                    {"sql": "COUNT", "epsilon": 0}                          | epsilon
                    {"sql": "COUNT", "epsilon": -1}                         | epsilon
                    {"sql": "COUNT", "epsilon": 100.1}                      | 100
                    {"sql": "COUNT", "epsilon": 1, "delta": 1}              | delta
                    {"sql": "COUNT", "epsilon": 1, "mechanism": "none"}     | laplace
                    {"sql": "COUNT", "epsilon": 1, "dryrun": true}          | 'dryrun' is unknown
                    {"sql": "COUNT", "epsilon": 1, "dry_run": "true"}       | true or false
                    {"sql": "COUNT", "epsilon": 1, "id": ""}                | 'id' must be
                    {"sql": "COUNT", "epsilon": 1, "timeout_seconds": 0}    | 'timeout_seconds' must be
                    {"sql": "SELECT AVG(agee) FROM people", "epsilon": 1}   | agee
                    {"sql": "SELECT COUNT(*) FROM peeple", "epsilon": 1}    | peeple
                    {"sql": "SELECT * FROM people", "epsilon": 1}           | *
                    """)
    void aBadRequestNamesItsCause(String body, String cause) {
        assertProblem(federation.post("/v1/queries", token, body.replace("\"COUNT\"", '"' + COUNT + '"')), 400, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "wrong"})
    void everyRouteNeedsTheToken(String wrong) {
        assertProblem(
                federation.post("/v1/queries", wrong, "{\"sql\": \"" + COUNT + "\", \"epsilon\": 1}"), 401, "token");
        for (String route : List.of("queries/x", "datasets", "datasets/people", "datasets/people/budget")) {
            assertProblem(federation.get("/v1/" + route, wrong), 401, "token");
        }
    }

    @Test
    void noSpellingOfAPathAvoidsTheToken() {
        for (String route : List.of("/v1;x/datasets", "//v1/datasets", "/q/../v1/datasets", "/%761/datasets")) {
            assertProblem(federation.get(route, ""), 401, "token");
        }
    }

    @Test
    void whatIsNotThereIsNotFound() {
        assertProblem(federation.get("/v1/queries/never-asked"), 404, "no run");
        assertProblem(federation.get("/v1/datasets/nothing/budget"), 404, "people");
        assertProblem(federation.get("/v1/nothing"), 404, "openapi");
    }

    @Test
    void whatIsTooLargeIsRefused() {
        assertProblem(federation.post("/v1/queries", token, " ".repeat(2_000_000)), 413, "bytes");
        assertProblem(federation.post("/v1/queries", token, "[".repeat(5000)), 413, "nests");
        assertProblem(federation.query("SELECT COUNT(*) FROM people GROUP BY cell, cost", 1), 413, "1000000");
    }

    @Test
    void aDryRunShowsTheCost() {
        Answer planned = federation.query(Map.of("sql", COUNT, "epsilon", 0.25, "dry_run", true));
        assertThat(planned.json().path("status").asText()).isEqualTo("planned");
        assertThat(planned.json().at("/privacy/epsilon").asDouble()).isEqualTo(0.25);
        Cli wanted = Cli.run("query", "--dir", dir, COUNT, "--dry-run", "--target-error", 10, "--json");
        assertThat(wanted.json().at("/privacy/epsilon").asDouble()).isBetween(0.27, 0.3);
    }

    @Test
    void theCommandsExitStatusSaysWhatKindOfFaultItWas() {
        Cli unknown = Cli.run("query", "--dir", dir, "SELECT SUM(x) FROM people", "--epsilon", 1, "--json");
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.json().path("status").asInt()).isEqualTo(400);
        assertThat(Cli.run("query", "--dir", dir, COUNT, "--epsilon", "NaN", "--json")
                        .json()
                        .path("detail")
                        .asText())
                .contains("--epsilon");
        assertThat(Cli.run("query", "--dir", dir.resolve("none"), COUNT, "--epsilon", 1)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aBudgetIsSpentToItsLastDigitAndNoFurther() {
        String count = "SELECT COUNT(*) FROM tight";
        assertThat(federation.query(count, 0.1).rows()).hasSize(1);
        assertProblem(federation.query(count, 0.9000001), 422, "epsilon 0.9 ");
        assertThat(federation.query(count, 0.9).rows()).hasSize(1);
        assertThat(Cli.run("query", "--dir", dir, count, "--epsilon", 0.001).status())
                .isEqualTo(3);
        Cli budget = Cli.run("budget", "--dir", dir, "tight", "--json");
        assertThat(budget.json().at("/remaining/epsilon").decimalValue()).isZero();
        assertThat(budget.json().path("history")).hasSize(2);
    }

    @Test
    void ofTwoQueriesThatRaceForABudgetOnePasses() {
        List<Answer> answers = Stream.of("left", "right")
                .map(id -> CompletableFuture.supplyAsync(() -> raced(id), task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        assertThat(answers).extracting(Answer::status).containsExactlyInAnyOrder(200, 422);
        Answer winner = answers.get(answers.get(0).status() == 200 ? 0 : 1);
        assertThat(raced(winner.json().path("id").asText())).isEqualTo(winner);
        assertThat(federation.spent("raced")).isEqualByComparingTo("0.6");
    }

    private Answer raced(String id) {
        return federation.query(Map.of("id", id, "sql", "SELECT SUM(cost) FROM raced", "epsilon", 0.6));
    }

    static void assertProblem(Answer answer, int status, String cause) {
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.contentType()).startsWith("application/problem+json");
        assertThat(answer.json().path("status").asInt()).isEqualTo(status);
        assertThat(answer.json().path("detail").asText()).contains(cause);
        assertThat(answer.json().path("charged").toString()).isEqualTo("false");
    }
}
