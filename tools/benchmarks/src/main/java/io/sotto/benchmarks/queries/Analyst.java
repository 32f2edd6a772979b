package io.sotto.benchmarks.queries;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Asks a gateway and checks what it answers. Its HTTP client is the JDK's lightest, since it shares the cores. */
final class Analyst {
    /** {@code bytes} is the most that one party sent. */
    record Cost(double millis, int rounds, long bytes) {}

    private static final long POLL_NANOS = 200_000_000;

    private final String gateway;
    private final String token;
    private final AtomicInteger answers = new AtomicInteger();

    Analyst(String gateway, String token) {
        // Or all but five clients would connect anew for each request.
        System.setProperty("http.maxConnections", "64");
        this.gateway = gateway;
        this.token = token;
    }

    Cost ask(Question question) throws IOException {
        byte[] request =
                Json.MAPPER.writeValueAsBytes(Map.of("sql", question.sql(), "epsilon", 1, "timeout_seconds", 300));
        long start = System.nanoTime();
        HttpURLConnection connection = connect("/v1/queries");
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
            out.write(request);
        }
        byte[] body = bodyOf(connection);
        while (connection.getResponseCode() == 202) {
            LockSupport.parkNanos(POLL_NANOS);
            connection = connect(
                    "/v1/queries/" + Json.MAPPER.readTree(body).path("id").asText());
            body = bodyOf(connection);
        }
        double millis = (System.nanoTime() - start) / 1e6;
        JsonNode answer = Json.MAPPER.readTree(body);
        if (!question.isRight().test(answer.path("rows"))) {
            throw new IllegalStateException("the answer to " + question.sql() + " is wrong");
        }
        answers.incrementAndGet();
        return new Cost(
                millis,
                answer.at("/run/rounds").asInt(),
                answer.at("/run/bytes_per_party").asLong());
    }

    int answers() {
        return answers.get();
    }

    void requireEveryAnswerCharged() throws IOException {
        JsonNode budget = Json.MAPPER.readTree(bodyOf(connect("/v1/datasets/" + People.DATASET + "/budget")));
        if (budget.at("/spent/epsilon").asDouble() != answers()) {
            throw new IllegalStateException(answers() + " answers were charged " + budget.at("/spent/epsilon"));
        }
    }

    private HttpURLConnection connect(String route) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(gateway + route).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Authorization", "Bearer " + token);
        return connection;
    }

    private static byte[] bodyOf(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] body = in.readAllBytes();
            if (status >= 400) {
                throw new IllegalStateException(
                        "the gateway answered " + status + ": " + new String(body, StandardCharsets.UTF_8));
            }
            return body;
        }
    }
}
