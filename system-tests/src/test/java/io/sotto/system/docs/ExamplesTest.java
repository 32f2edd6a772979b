package io.sotto.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example clients as their README does. At epsilon 50, a count has noise less than once in 10^21. */
class ExamplesTest {
    private static final String COUNT = "SELECT COUNT(*) FROM people";
    private static final String PYTHON_CLIENT = "examples/http-client/ask.py";

    private final Federation federation = Shared.federation();
    private final List<String> relayed = new CopyOnWriteArrayList<>();

    @TempDir
    Path scratch;

    @Test
    void theKafkaClientJoinsALongAnswerThatVerifies() throws IOException, InterruptedException {
        Cli asked = overKafka("SELECT cell, '" + "w".repeat(200) + "' AS wide, COUNT(*) FROM people GROUP BY cell");

        assertThat(asked.status()).as(asked.err()).isZero();
        assertThat(asked.out().getBytes(StandardCharsets.UTF_8)).hasSizeGreaterThan(1_000_000);
        assertThat(asked.json().path("rows")).hasSize(5000);
        assertVerifies();
    }

    @Test
    void theKafkaClientPrintsARefusal() throws IOException, InterruptedException {
        Cli refused = overKafka("SELECT * FROM people");

        assertThat(refused.status()).isOne();
        assertThat(refused.json().path("status").asInt()).isEqualTo(400);
    }

    @Test
    void thePythonClientPaysOnceForALostResponseAndFollowsItsRun() throws IOException, InterruptedException {
        BigDecimal before = federation.spent("people");
        HttpServer relay = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        relay.createContext("/", this::relayBadly);
        relay.start();
        try {
            Cli asked = run(
                    "python3",
                    PYTHON_CLIENT,
                    "http://127.0.0.1:" + relay.getAddress().getPort(),
                    COUNT,
                    "50");

            assertThat(asked.status()).as(asked.err()).isZero();
            assertThat(asked.json().at("/rows/0/0").asInt())
                    .isEqualTo(Samples.people(3).size());
        } finally {
            relay.stop(0);
        }
        assertThat(relayed).startsWith("POST", "POST", "GET");
        assertThat(federation.spent("people").subtract(before)).isEqualByComparingTo("50");
        assertVerifies();
    }

    @Test
    void thePythonClientSaysWhyItWasRefused() throws IOException, InterruptedException {
        Cli refused = run("python3", PYTHON_CLIENT, federation.access().gateway(), "SELECT SUM(aeg) FROM people", "1");

        assertThat(refused.status()).isOne();
        assertThat(refused.err()).contains("aeg", "charged: False").doesNotContain("Traceback");
    }

    /** Passes each request on, loses the first response, and answers the second as if the run were still going. */
    private void relayBadly(HttpExchange exchange) throws IOException {
        try (exchange) {
            relayed.add(exchange.getRequestMethod());
            String route = exchange.getRequestURI().getPath();
            String token =
                    exchange.getRequestHeaders().getFirst("Authorization").replace("Bearer ", "");
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Federation.Answer answer =
                    body.isEmpty() ? federation.get(route, token) : federation.post(route, token, body);
            if (relayed.size() == 2) {
                ObjectNode running = ((ObjectNode) answer.json()).retain("id").put("status", "running");
                answer = new Federation.Answer(202, answer.contentType(), Json.write(running));
            }
            if (relayed.size() > 1) {
                exchange.sendResponseHeaders(answer.status(), 0);
                exchange.getResponseBody().write(answer.text().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private Cli overKafka(String sql) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return run(
                java,
                "-jar",
                "examples/kafka-client/target/ask.jar",
                federation.access().kafka(),
                sql,
                "50");
    }

    private void assertVerifies() {
        Cli verified = Cli.run("verify", scratch.resolve("out"), "--roster", federation.directory.roster());
        assertThat(verified.status()).as(verified.err()).isZero();
    }

    private Cli run(String... command) throws IOException, InterruptedException {
        ProcessBuilder client = new ProcessBuilder(command)
                .directory(Cli.HOME.toFile())
                .redirectOutput(scratch.resolve("out").toFile())
                .redirectError(scratch.resolve("err").toFile());
        client.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        client.environment().put("SOTTO_TOKEN", federation.access().token());
        int status = client.start().waitFor();
        return new Cli(status, Files.readString(scratch.resolve("out")), Files.readString(scratch.resolve("err")));
    }
}
