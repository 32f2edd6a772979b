package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.LocalAccess;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.local.LocalFederation;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A local federation, driven as a user would: by the command, and over HTTP. */
public final class Federation implements AutoCloseable {
    /** An HTTP response with a JSON body. */
    public record Answer(int status, String contentType, String text) {
        public JsonNode json() {
            return Json.read(text, JsonNode.class);
        }

        /** The rows of a successful answer. */
        public JsonNode rows() {
            assertThat(status).as(text).isEqualTo(200);
            return json().path("rows");
        }
    }

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public final LocalDirectory directory;

    private Servers.Kafka outsideBroker;

    public Federation(Path root) {
        this.directory = new LocalDirectory(root);
    }

    /** Has it use this broker in place of its own, and close it at the end. */
    public Federation on(Servers.Kafka broker) {
        outsideBroker = broker;
        return this;
    }

    /** Each dataset is {@code F.yaml=a.csv,b.csv}. With none, starts whatever is down. */
    public Federation up(List<String> datasets, String... options) {
        List<Object> arguments = new ArrayList<>(List.of("local", "up", "--dir", directory.root()));
        datasets.forEach(dataset -> arguments.addAll(List.of("--dataset", dataset)));
        arguments.addAll(List.of(options));
        if (outsideBroker != null) {
            arguments.addAll(List.of("--broker", outsideBroker.address()));
        }
        Cli started = Cli.run(arguments.toArray());
        assertThat(started.status()).as(started.err()).isZero();
        return this;
    }

    /** Adds settings, which hold from the process's next start. */
    public void override(String process, String... lines) throws IOException {
        Path file = Files.createDirectories(directory.home(process)).resolve("overrides.properties");
        Files.write(file, List.of(lines), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    public Cli down() {
        return Cli.run("local", "down", "--dir", directory.root());
    }

    public LocalAccess access() {
        return directory.access();
    }

    public List<String> parties() {
        return access().processes().keySet().stream()
                .filter(name -> name.startsWith("party"))
                .toList();
    }

    public ProcessHandle process(String name) {
        return ProcessHandle.of(access().processes().get(name).pid()).orElseThrow();
    }

    /** As kill -9 does. */
    public void kill(String name) {
        ProcessHandle process = process(name);
        process.destroyForcibly();
        process.onExit().join();
    }

    public void signal(String name, String signal) throws IOException, InterruptedException {
        signal(process(name).pid(), signal);
    }

    public static void signal(long pid, String signal) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + pid)
                        .start()
                        .waitFor())
                .isZero();
    }

    public Answer query(String sql, Object epsilon) {
        return query(Map.of("sql", sql, "epsilon", epsilon));
    }

    public Answer query(Map<String, ?> request) {
        return post("/v1/queries", access().token(), Json.write(request));
    }

    public Answer post(String route, String token, String body) {
        return send(to(route, token).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    public Answer postTo(String gateway, Map<String, ?> query) {
        return send(to(gateway, "/v1/queries", access().token())
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(query))));
    }

    public Answer getFrom(String gateway, String route) {
        return send(to(gateway, route, access().token()));
    }

    public Answer delete(String route) {
        return delete(route, access().token());
    }

    public Answer delete(String route, String token) {
        return send(to(route, token).DELETE());
    }

    public static Answer fetch(String url) {
        return send(HttpRequest.newBuilder(URI.create(url)));
    }

    public Answer get(String route) {
        return get(route, access().token());
    }

    public Answer get(String route, String token) {
        return send(to(route, token));
    }

    /** Follows the run at this route until it is over. */
    public Answer outcome(String route) {
        Eventually.holds(() -> assertThat(get(route).status()).isNotEqualTo(202));
        return get(route);
    }

    public BigDecimal spent(String dataset) {
        return get("/v1/datasets/" + dataset + "/budget")
                .json()
                .at("/spent/epsilon")
                .decimalValue();
    }

    /** A route beside a service's metrics, such as {@code health}. */
    public Answer management(String service, String route) {
        return send(HttpRequest.newBuilder(
                URI.create(access().processes().get(service).metrics()).resolve(route)));
    }

    /** The value of the one series whose line starts so, without the labels that every series has. */
    public double metric(String service, String series) {
        return metricAt(access().processes().get(service).metrics(), series);
    }

    public static double metricAt(String url, String series) {
        List<String> lines = fetch(url)
                .text()
                .lines()
                .map(line -> line.replaceAll("(member|role)=\"[^\"]*\",?", ""))
                .filter(line -> line.startsWith(series))
                .toList();
        assertThat(lines).as(series).hasSize(1);
        return Double.parseDouble(lines.get(0).substring(lines.get(0).lastIndexOf(' ')));
    }

    /** By that service's own ledger. */
    public double spentAt(String service, String dataset) {
        return metric(service, "sotto_budget_epsilon_spent{dataset=\"" + dataset + "\"");
    }

    @Override
    public void close() throws IOException {
        try {
            new LocalFederation(directory, line -> {}).kill();
        } finally {
            if (outsideBroker != null) {
                outsideBroker.close();
            }
        }
    }

    private HttpRequest.Builder to(String route, String token) {
        return to(access().gateway(), route, token);
    }

    private static HttpRequest.Builder to(String gateway, String route, String token) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(gateway + route));
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private static Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response =
                    HTTP.send(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(
                    response.statusCode(),
                    response.headers().firstValue("Content-Type").orElse(""),
                    response.body());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
