package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The console's files, and the routes that it relies on, without a browser. */
class ConsoleRoutesTest {
    private final Federation federation = Shared.federation();

    @Test
    void thePageHasAStrictPolicyWithAFreshNonce() throws Exception {
        HttpResponse<String> page = fetch("/");
        String policy = header(page, "Content-Security-Policy");
        assertThat(policy)
                .contains("default-src 'none'", "connect-src 'self' ;", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "http", "*")
                .isNotEqualTo(header(fetch("/"), "Content-Security-Policy"));
        assertThat(page.body()).contains(policy.replaceFirst(".*?'nonce-([^']+)'.*", "nonce=\"$1\""));
        assertThat(header(page, "X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(header(page, "Cross-Origin-Opener-Policy")).isEqualTo("same-origin");

        HttpResponse<String> script = fetch("/console/main.js");
        assertThat(header(script, "Content-Type")).startsWith("text/javascript");
        assertThat(fetch("/console/main.js", "If-None-Match", header(script, "ETag"))
                        .statusCode())
                .isEqualTo(304);
    }

    @Test
    void everyLibraryComesWithItsLicence() throws Exception {
        String notices = fetch("/console/notices.txt").body();
        List<String> libraries = Pattern.compile("\\./console/(lib/[^/]+/)")
                .matcher(fetch("/").body())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(libraries).isNotEmpty();
        for (String library : libraries) {
            String licence = notices.substring(notices.indexOf(library))
                    .lines()
                    .findFirst()
                    .orElseThrow();
            assertThat(fetch("/console/" + licence).body()).contains("Copyright", "Permission is hereby granted");
        }
    }

    @Test
    void noPathThroughTheConsoleReachesAnythingElse() {
        for (String route : List.of(
                "/console/../v1/datasets",
                "/console/%2e%2e/v1/datasets",
                "/console/..%2fv1/datasets",
                "/console/main.js/../../v1/me",
                "/console/..;/v1/me",
                "/v1/queries/console/main.js",
                "/v1/me?/console/main.js",
                "/v1/me;/console/main.js",
                "/console/../application.properties",
                "/console/../META-INF/openapi.yaml",
                "/console/index.html",
                "/console/",
                "/v1/runs",
                "/v1/federation",
                "/v1/datasets/people/quote?epsilon=1")) {
            assertThat(federation.get(route, "").status()).as(route).isEqualTo(401);
        }
        assertThat(federation.post("/", "", "{}").status()).isEqualTo(401);
        assertThat(federation.get("/console/nothing.js", "").status()).isEqualTo(404);
    }

    @Test
    void anAnalystPagesThroughTheirOwnRunsAlone() {
        String token = Cli.run("token", "issue", "pager", "--dir", federation.directory.root(), "--json")
                .json()
                .path("token")
                .asText();
        List<String> ids = IntStream.range(0, 52).mapToObj(run -> "page-" + run).toList();
        ids.stream()
                .map(id -> Json.write(Map.of("id", id, "sql", "SELECT COUNT(*) FROM people", "epsilon", 1)))
                .map(query -> CompletableFuture.runAsync(
                        () -> federation.post("/v1/queries", token, query).rows(), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        JsonNode first = federation.get("/v1/runs", token).json();
        String rest = "/v1/runs?before=" + first.path("next").asText();
        JsonNode second = federation.get(rest, token).json();
        List<JsonNode> listed = Stream.of(first, second)
                .flatMap(page -> page.path("runs").valueStream())
                .toList();
        assertThat(first.path("runs")).hasSize(50);
        assertThat(listed).map(run -> run.path("id").asText()).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(listed)
                .map(run -> Instant.parse(run.path("at").asText()))
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(second.has("next")).isFalse();

        assertThat(federation.get("/v1/runs?analyst=pager").text()).doesNotContain("page-");
        assertThat(federation.get(rest).status()).isEqualTo(400);
        assertThat(federation.get("/v1/runs?before=yesterday", token).status()).isEqualTo(400);
    }

    @Test
    void aQuoteCountsAllowanceDeltaAndRho() {
        JsonNode rationed = quote("rationed", "epsilon=2");
        assertThat(rationed.at("/budget/fits").asBoolean()).isTrue();
        assertThat(rationed.at("/allowance/fits").asBoolean(true)).isFalse();
        assertThat(rationed.at("/allowance/share").asDouble()).isEqualTo(2);
        assertThat(quote("people", "epsilon=1&delta=0.5").at("/budget/fits").asBoolean(true))
                .isFalse();
        double byEpsilon = quote("concentrated", "epsilon=0.1&delta=1e-8")
                .at("/budget/share")
                .asDouble();
        assertThat(quote("concentrated", "epsilon=0.1&delta=1e-8&rho=0.0005")
                        .at("/budget/share")
                        .asDouble())
                .isCloseTo(byEpsilon / 10, within(1e-9));
        for (String bad : List.of("", "epsilon=NaN", "epsilon=-1", "epsilon=1e999", "epsilon=1&delta=2")) {
            assertThat(quote("people", bad).path("status").asInt()).as(bad).isEqualTo(400);
        }
    }

    @Test
    void aRefusedDryRunIsNotCountedAsARun() {
        String refused = "sotto_runs_total{outcome=\"refused\"";
        double before = federation.metric("query-gateway", refused);
        for (boolean dryRun : List.of(true, false)) {
            assertThat(federation
                            .query(Map.of("sql", "SELECT", "epsilon", 1, "dry_run", dryRun))
                            .status())
                    .isEqualTo(400);
            assertThat(federation.metric("query-gateway", refused)).isEqualTo(dryRun ? before : before + 1);
        }
    }

    private JsonNode quote(String dataset, String cost) {
        return federation.get("/v1/datasets/" + dataset + "/quote?" + cost).json();
    }

    private HttpResponse<String> fetch(String route, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(federation.access().gateway() + route));
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        (headers.length > 0 ? request.headers(headers) : request).build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static String header(HttpResponse<?> response, String name) {
        return response.headers().firstValue(name).orElseThrow();
    }
}
