package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Samples.Person;
import io.sotto.system.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The services take no seed, so each tolerance here is passed by right noise less than once in a million. */
class AnswersTest {
    private static final String ADULT_QUERY =
            "SELECT sex, COUNT(*), AVG(hours_per_week) FROM adult WHERE age >= 40 GROUP BY sex";

    private final Federation federation = Shared.federation();

    @Test
    void adultIsAnsweredByTheCommandOverHttpAndOverKafka() throws IOException {
        assumeTrue(Samples.hasPublicData(), "the public Adult table is absent");
        assertAdult(Cli.run("query", "--dir", federation.directory.root(), ADULT_QUERY, "--epsilon", 3, "--json")
                .json());
        assertAdult(federation.query(ADULT_QUERY, 3).json());
        try (Broker broker = new Broker(federation, List.of("sotto.results"))) {
            broker.request(federation.access().token(), Json.write(Map.of("sql", ADULT_QUERY, "epsilon", 3)));
            assertAdult(Json.read(
                    Broker.text(broker.await(1, record -> record.key().startsWith("sotto.queries-"))
                            .get(0)),
                    JsonNode.class));
        }
    }

    @Test
    void theMedianAgeOfAdultIsThirtySeven() {
        assumeTrue(Samples.hasPublicData(), "the public Adult table is absent");
        JsonNode answer = federation.query("SELECT MEDIAN(age) FROM adult", 1).json();
        assertThat(answer.at("/rows/0/0").asDouble()).isCloseTo(37, within(1.0));
        assertThat(answer.path("rank_error")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "gaussian", "binomial", "laplace-inversion"})
    void everyKindOfNoiseIsServed(String mechanism) {
        JsonNode answer = federation
                .query(Map.of(
                        "sql", "SELECT COUNT(*) FROM people", "epsilon", 1, "delta", 1e-7, "mechanism", mechanism))
                .json();
        assertThat(answer.at("/privacy/mechanism").asText())
                .as(answer.toString())
                .isEqualTo(mechanism);
        assertThat(answer.at("/privacy/delta").asDouble()).isLessThanOrEqualTo(1e-7);
        assertThat(answer.at("/rows/0/0").asInt()).isCloseTo(Samples.people(3).size(), within(40));
    }

    @Test
    void selectionsAreServedByGroup() {
        String sql = "SELECT sex, MODE(age / 20), TOP_K(age / 20, 2), QUANTILE(age, 0.5) FROM people GROUP BY sex";
        for (JsonNode row : federation.query(sql, 60).rows()) {
            List<Integer> ages = Samples.people(3).stream()
                    .filter(person -> person.sex().equals(row.get(0).asText()))
                    .map(Person::age)
                    .sorted()
                    .toList();
            assertThat(row.get(1).asInt()).isIn(1, 2);
            assertThat(row.get(2).valueStream().map(JsonNode::asInt)).containsExactlyInAnyOrder(1, 2);
            assertThat(row.get(3).asInt()).isCloseTo(ages.get(ages.size() / 2), within(1));
        }
    }

    @Test
    void countsSumsAndMeansCoverAllHolders() {
        JsonNode answer = federation
                .query("SELECT COUNT(*) AS n, SUM(cost) AS total, AVG(age) AS age FROM people WHERE sex = 'Male'", 90)
                .json();
        List<Person> men = Samples.people(3).stream()
                .filter(person -> person.sex().equals("Male"))
                .toList();
        assertThat(answer.path("columns").toString()).isEqualTo("[\"n\",\"total\",\"age\"]");
        assertThat(answer.at("/rows/0/0").asInt()).isEqualTo(men.size());
        assertThat(answer.at("/rows/0/1").asDouble())
                .isCloseTo(men.stream().mapToInt(Person::cents).sum() / 100.0, within(100.0));
        assertThat(answer.at("/rows/0/2").asDouble())
                .isCloseTo(men.stream().mapToInt(Person::age).average().orElseThrow(), within(0.05));
        assertThat(answer.at("/privacy/epsilon").asInt()).isEqualTo(90);
        assertThat(answer.at("/privacy/delta").asDouble()).isEqualTo(Math.pow(2, -50));
        assertThat(answer.at("/receipt/signatures")).hasSize(3);
    }

    @Test
    void twoHoldersWorkWithAThirdPartyThatHasNoData() {
        assertThat(federation
                        .query("SELECT COUNT(*) FROM pair", 50)
                        .rows()
                        .at("/0/0")
                        .asInt())
                .isEqualTo(Samples.people(2).size());
    }

    @Test
    void theNoiseOnAHistogramIsDiscreteLaplace() {
        JsonNode rows = federation
                .query("SELECT cell, COUNT(*) FROM people GROUP BY cell", 1)
                .rows();
        long[] noise = rows.valueStream().mapToLong(row -> row.get(1).asLong()).toArray();
        Samples.people(3).forEach(person -> noise[person.cell()]--);
        assertThat(noise).hasSize(5000);
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 1)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 0.7)).isLessThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }

    @Test
    void roundsAndBytesDoNotDependOnRows() {
        JsonNode many = federation
                .query("SELECT sex, AVG(cost) FROM people WHERE age < 999 GROUP BY sex", 1)
                .json();
        JsonNode none = federation
                .query("SELECT sex, AVG(cost) FROM pair WHERE age = 999 GROUP BY sex", 1)
                .json();
        assertThat(none.at("/run/rounds")).isEqualTo(many.at("/run/rounds"));
        assertThat(none.at("/run/bytes_per_party")).isEqualTo(many.at("/run/bytes_per_party"));
        assertThat(none.path("rows")).hasSize(2);
    }

    @Test
    void theCommandPrintsATableOrCsv() {
        String sql = "SELECT sex, COUNT(*) AS \"=n\" FROM people GROUP BY sex";
        Path dir = federation.directory.root();
        assertThat(Cli.run("query", "--dir", dir, sql, "--epsilon", 1).out()).containsPattern("Female +[\\d,]+ ± 3");
        assertThat(Cli.run("query", "--dir", dir, sql, "--epsilon", 1, "--csv").out())
                .matches("sex,'=n\nFemale,\\d+\nMale,\\d+\n");
    }

    @Test
    void aHolderReloadsRowsWithoutARestartOrAFreshBudget() throws IOException {
        String count = "SELECT COUNT(*) FROM changing";
        int before = federation.query(count, 50).rows().at("/0/0").asInt();
        Path file = Shared.data().resolve("changing-1.csv");
        Files.writeString(file, Files.readString(file) + "abc,Male,1.00,1\n");
        Cli reloaded = Cli.run("reload", federation.directory.state("party-2"));
        assertThat(reloaded.out()).contains("age", "1302");
        assertThat(federation.query(count, 50).rows().at("/0/0").asInt()).isEqualTo(before + 1);

        Path away = Files.move(file, file.resolveSibling("away.csv"));
        assertThat(Cli.run("reload", federation.directory.state("party-2")).status())
                .isEqualTo(2);
        Files.move(away, file);
        assertThat(federation.query(count, 50).rows().at("/0/0").asInt()).isEqualTo(before + 1);
        assertThat(federation.spentAt("party-2", "changing")).isEqualTo(150);
    }

    private static void assertAdult(JsonNode answer) throws IOException {
        assertThat(answer.path("rows")).as(answer.toString()).hasSize(2);
        for (JsonNode row : answer.path("rows")) {
            IntSummaryStatistics hours = Samples.adultLines().stream()
                    .map(line -> line.split(", ", -1))
                    .filter(cells -> Integer.parseInt(cells[0]) >= 40
                            && cells[9].equals(row.get(0).asText()))
                    .mapToInt(cells -> Integer.parseInt(cells[12]))
                    .summaryStatistics();
            assertThat(row.get(1).asLong()).isCloseTo(hours.getCount(), within(20L));
            assertThat(row.get(2).asDouble()).isCloseTo(hours.getAverage(), within(0.3));
        }
    }
}
