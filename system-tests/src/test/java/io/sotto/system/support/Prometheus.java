package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A real Prometheus on loopback, which scrapes some of a federation's services and has Sotto's alerts. */
public final class Prometheus implements AutoCloseable {
    private final Process process;
    private final String address;

    public Prometheus(Path scratch, Federation federation, List<String> services) throws IOException {
        String program = program("prometheus");
        List<String> targets = services.stream()
                .map(service -> URI.create(
                                federation.access().processes().get(service).metrics())
                        .getAuthority())
                .toList();
        Map<String, Object> job = Map.of(
                "job_name", "any", "metrics_path", "/q/metrics", "static_configs", List.of(Map.of("targets", targets)));
        Files.writeString(
                Files.createDirectories(scratch).resolve("prometheus.yml"),
                Json.write(Map.of(
                        "global", Map.of("scrape_interval", "1s", "evaluation_interval", "1s"),
                        "rule_files",
                                List.of(Cli.HOME
                                        .resolve("monitoring/alerts.yaml")
                                        .toString()),
                        "scrape_configs", List.of(job))));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        process = new ProcessBuilder(
                        program,
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=data",
                        "--web.listen-address=" + address)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output.log").toFile())
                .start();
    }

    /** Skips the test if the program is not installed, except in CI. */
    public static String program(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, name + " is not on the PATH");
        assertThat(found).as("%s, which CI must have", name).isPresent();
        return found.orElseThrow().toAbsolutePath().toString();
    }

    /** The {@code data} of a route of its HTTP API, which takes one encoded parameter and then any plain ones. */
    public JsonNode get(String route, String parameter, String value, String more) {
        Federation.Answer[] answer = new Federation.Answer[1];
        assertThatCode(() -> answer[0] = Federation.fetch("http://" + address + "/api/v1/" + route + "?" + parameter
                        + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8) + more))
                .doesNotThrowAnyException();
        assertThat(answer[0].status()).as("%s: %s", value, answer[0].text()).isEqualTo(200);
        return answer[0].json().path("data");
    }

    /** The series of an instant query. */
    public JsonNode query(String expression) {
        return get("query", "query", expression, "").path("result");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
