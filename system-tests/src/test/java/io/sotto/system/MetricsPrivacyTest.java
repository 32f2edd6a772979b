package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** After the long run, whose rounds would be counted too. */
@Order(Order.DEFAULT + 2)
class MetricsPrivacyTest {
    private static final List<String> SERVICES = List.of("party-3", "budget-accountant", "query-gateway");

    private final Federation federation = Shared.federation();

    /** So that no meter comes in without someone having said what it depends on. */
    @Test
    void aPartyHasOnlyTheMetersThatTheManualLists() throws IOException {
        federation.query("SELECT COUNT(*) FROM people", 1).rows();
        String manual = Files.readString(Cli.HOME.resolve("docs/monitoring.md"));
        assertThat(scrape("party-3").keySet().stream()
                        .map(series -> series.replaceFirst("(_bucket|_count|_sum|_max)?(\\{.*)?$", "")))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(manual).containsPattern("`" + name + "[`{]"))
                .allMatch(name -> name.startsWith("sotto_"));
        assertThat(scrape("query-gateway").keySet()).anyMatch(series -> series.startsWith("jvm_memory_used_bytes"));
    }

    /** party-3 has 1,600 rows of people, and none of pair. */
    @Test
    void aQueryMovesTheSameMetersByTheSameAmountsWhateverTheRows() {
        Map<String, Long> overMany = movedBy("SELECT sex, SUM(cost) FROM %s WHERE age >= 0 GROUP BY sex", "people");
        assertThat(overMany.keySet()).anyMatch(series -> series.startsWith("sotto_round_seconds_count"));
        assertThat(movedBy("SELECT sex, SUM(cost) FROM %s WHERE age >= 0 GROUP BY sex", "pair"))
                .isEqualTo(overMany);
        assertThat(movedBy("SELECT sex, SUM(cost) FROM %s WHERE age = 98 GROUP BY sex", "people"))
                .isEqualTo(overMany);
    }

    /** party-3 spends a second on its rows of paced, and the others wait for it. */
    @Test
    void noTimeAtAPartyIncludesTheStepOnRows() {
        Map<String, Double> before = scrape("party-1");
        long start = System.nanoTime();
        federation.query("SELECT COUNT(*) FROM paced", 1).rows();
        double besidesTheStep = (System.nanoTime() - start) / 1e9 - 1;
        Map<String, Double> sums = scrape("party-1");
        sums.keySet().removeIf(series -> !series.contains("_seconds_sum"));
        assertThat(sums)
                .hasSizeGreaterThanOrEqualTo(4)
                .allSatisfy((series, sum) ->
                        assertThat(sum - before.get(series)).as(series).isBetween(0.0, besidesTheStep));
    }

    @Test
    void nothingThatIsSentToAServiceMakesANewSeries() {
        Map<String, List<String>> before = seriesOfEach();
        String token = federation.access().token();
        try (Broker broker = new Broker(federation, List.of("sotto.results"))) {
            SERVICES.forEach(service -> broker.write("sotto.inbox." + service, new byte[] {1, 2, 3}));
            broker.request(token, Json.write(Map.of("id", "novel", "sql", "SELECT novel FROM novel", "epsilon", 1)));
            broker.await(1, record -> "novel".equals(record.key()));
        }
        federation
                .query(Map.of("id", "novel-2", "sql", "SELECT COUNT(*) AS novel FROM people", "epsilon", 1))
                .rows();
        federation.query("SELECT COUNT(*) FROM novel", 1);
        List.of("/v1/queries/novel", "/v1/datasets/novel/budget", "/novel").forEach(federation::get);
        federation.get("/v1/datasets", "novel");
        SERVICES.forEach(service -> federation.management(service, "novel"));
        assertThat(seriesOfEach()).isEqualTo(before);
    }

    private Map<String, List<String>> seriesOfEach() {
        // The JVM adds a series at the first collection of each kind.
        return SERVICES.stream()
                .collect(Collectors.toMap(
                        service -> service,
                        service -> scrape(service).keySet().stream()
                                .filter(series -> !series.startsWith("jvm_gc_"))
                                .toList()));
    }

    /** In millionths. Times are left out, and so is what pings and earlier spending bear on. */
    private Map<String, Long> movedBy(String sql, String dataset) {
        Map<String, Double> before = scrape("party-3");
        Federation.Answer answer = federation.query(sql.formatted(dataset), 1);
        answer.rows();
        Map<String, Long> moved = new TreeMap<>(
                Map.of("bytes", answer.json().at("/run/bytes_per_party").asLong()));
        scrape("party-3").forEach((series, value) -> {
            long change = Math.round(1e6 * (value - before.get(series)));
            if (change != 0
                    && !series.matches("\\w+_seconds(_bucket|_sum|_max)?\\{.*|sotto_(sent_bytes|budget_used).*")) {
                moved.put(series.replace("\"" + dataset + "\"", "it"), change);
            }
        });
        return moved;
    }

    private Map<String, Double> scrape(String service) {
        Map<String, Double> values = new TreeMap<>();
        federation
                .management(service, "metrics")
                .text()
                .lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .forEach(line -> values.put(
                        line.substring(0, line.lastIndexOf(' ')),
                        Double.parseDouble(line.substring(line.lastIndexOf(' ')))));
        return values;
    }
}
