package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Prometheus;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DashboardsTest {
    private static final Path MONITORING = Cli.HOME.resolve("monitoring");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.*), (\\w+)\\)");
    private static final String PARTIES_ONLY = "Parties only.";

    @Test
    void eachAlertFiresWhenItShouldAndOnlyThen() throws IOException, InterruptedException {
        Process promtool = new ProcessBuilder(Prometheus.program("promtool"), "test", "rules", "alerts.test.yaml")
                .directory(MONITORING.toFile())
                .redirectErrorStream(true)
                .start();
        String report = new String(promtool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(promtool.waitFor()).as(report).isZero();
        assertThat(inAlerts("(?<=- alert: )\\w+"))
                .isNotEmpty()
                .allSatisfy(alert -> assertThat(MONITORING.resolve("alerts.test.yaml"))
                        .content()
                        .contains("- alertname: " + alert, "- {alertname: " + alert));
    }

    @Test
    void everyPanelIsDescribedAndUsesTheChosenDataSource() throws IOException {
        for (JsonNode dashboard : dashboards()) {
            assertThat(dashboard.at("/templating/list/0/type").asText()).isEqualTo("datasource");
            assertThat(dashboard.path("panels").findValues("datasource"))
                    .hasSize(dashboard.path("panels").size())
                    .allMatch(source -> source.path("uid").asText().equals("${datasource}"));
            assertThat(dashboard.path("panels").valueStream().map(panel -> panel.path("id")))
                    .doesNotHaveDuplicates();
            for (JsonNode panel : dashboard.path("panels")) {
                assertThat(panel.path("description").asText()).isNotBlank();
                assertThat(panel.findValuesAsText("expr")).isNotEmpty().noneMatch(query -> query.contains("job"));
            }
        }
    }

    /** Each organisation scrapes its own services, and no others. */
    @Test
    void everyQueryHasDataAtAPartyAndAtTheCoordinator(@TempDir Path scratch) throws IOException {
        var unused = Prometheus.program("prometheus");
        Federation federation = Shared.federation();
        try (Prometheus party = new Prometheus(scratch.resolve("party"), federation, List.of("party-1"));
                Prometheus coordinator = new Prometheus(
                        scratch.resolve("coordinator"), federation, List.of("query-gateway", "budget-accountant"))) {
            Eventually.holds(() -> {
                assertThat(party.query("up == 1")).hasSize(1);
                assertThat(coordinator.query("up == 1")).hasSize(2);
            });
            federation.query("SELECT COUNT(*) FROM people", 1).rows();
            for (JsonNode dashboard : dashboards()) {
                Eventually.holds(() -> assertHasData(dashboard, party, true));
                Eventually.holds(() -> assertHasData(dashboard, coordinator, false));
            }
            // The alerts' own tests make their series up.
            assertThat(inAlerts("sotto_\\w+"))
                    .allSatisfy(metric -> assertThat(party.query(metric + "{member=\"party-1\"}"))
                            .as(metric)
                            .isNotEmpty());
            for (Prometheus prometheus : List.of(party, coordinator)) {
                assertThat(prometheus.get("rules", "type", "alert", "").findValuesAsText("health"))
                        .containsOnly("ok");
                assertThat(prometheus.query("ALERTS{severity=\"critical\"}")).isEmpty();
            }
        }
    }

    private static void assertHasData(JsonNode dashboard, Prometheus prometheus, boolean atParty) {
        for (JsonNode variable : dashboard.at("/templating/list")) {
            if (variable.path("type").asText().equals("query")) {
                Matcher call = LABEL_VALUES.matcher(filledIn(variable.path("query"), dashboard));
                assertThat(call.matches()).isTrue();
                assertThat(prometheus.get("label/" + call.group(2) + "/values", "match[]", call.group(1), ""))
                        .as(call.group())
                        .isNotEmpty();
            }
        }
        for (JsonNode panel : dashboard.path("panels")) {
            boolean expected = atParty || !panel.path("description").asText().endsWith(PARTIES_ONLY);
            for (JsonNode target : panel.path("targets")) {
                String query = filledIn(target.path("expr"), dashboard);
                long now = Instant.now().getEpochSecond();
                JsonNode series = target.path("instant").asBoolean()
                        ? prometheus.query(query)
                        : prometheus
                                .get("query_range", "query", query, "&step=1&start=" + (now - 60) + "&end=" + now)
                                .path("result");
                assertThat(samples(series).anyMatch(value -> !value.matches("NaN|.Inf")))
                        .as("%s has data: %s", panel.path("title"), series)
                        .isEqualTo(expected);
                List<String> legend =
                        matches("(?<=\\{\\{)\\w+", target.path("legendFormat").asText());
                assertThat(series.findValues("metric"))
                        .allSatisfy(labels -> assertThat(legend).allMatch(labels::has));
            }
        }
    }

    private static Stream<String> samples(JsonNode series) {
        return Stream.concat(
                        series.findValues("value").stream(),
                        series.findValues("values").stream().flatMap(JsonNode::valueStream))
                .map(sample -> sample.get(1).asText());
    }

    /** As Grafana does it, with every variable at its default. */
    private static String filledIn(JsonNode query, JsonNode dashboard) {
        String text = query.asText().replace("$__rate_interval", "1m").replace("$__range", "1h");
        for (JsonNode variable : dashboard.at("/templating/list")) {
            text = text.replace(
                    "$" + variable.path("name").asText(),
                    variable.path("allValue").asText());
        }
        assertThat(text).doesNotContain("$");
        return text;
    }

    private static List<JsonNode> dashboards() throws IOException {
        List<JsonNode> all = new ArrayList<>();
        for (String name : List.of("federation", "protocol", "privacy")) {
            all.add(Json.read(Files.readString(MONITORING.resolve("dashboards/" + name + ".json")), JsonNode.class));
        }
        return all;
    }

    private static List<String> inAlerts(String pattern) throws IOException {
        return matches(pattern, Files.readString(MONITORING.resolve("alerts.yaml")));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }
}
