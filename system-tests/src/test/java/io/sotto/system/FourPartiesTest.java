package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four parties with checked coins, and the accountant on PostgreSQL. */
@Tag("long")
class FourPartiesTest {
    private static final List<Path> HOSPITALS = Stream.of("cleveland", "hungarian", "switzerland", "va")
            .map(name -> Samples.PUBLIC_DATA.resolve("heart/processed." + name + ".data"))
            .toList();

    private static Servers.Postgres postgres;
    private static Federation federation;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        postgres = Servers.postgres();
        federation = new Federation(directory.resolve("federation")).on(Servers.kafka(directory.resolve("broker")));
        federation.override("budget-accountant", "sotto.state.postgres.url=" + postgres.url());
        List<String> datasets = new ArrayList<>(List.of(Samples.write(directory, "people", Samples.ROOMY, 4)));
        if (Samples.hasPublicData()) {
            datasets.add(Samples.PUBLIC_DATA.resolve("heart/heart.yaml") + "="
                    + HOSPITALS.stream().map(Path::toString).collect(Collectors.joining(",")));
        }
        federation.up(datasets, "--coins", "checked");
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            List<ProcessHandle> processes = federation.access().processes().keySet().stream()
                    .map(federation::process)
                    .toList();
            assertThat(federation.down().out()).contains("Stopped 6 processes");
            assertThat(processes).allMatch(process -> process.info().command().isEmpty());
        } finally {
            federation.close();
            postgres.close();
        }
    }

    @Test
    void theFourHeartDiseaseHospitalsAnswerTogether() throws IOException {
        assumeTrue(Samples.hasPublicData(), "the public heart-disease tables are absent");
        List<String[]> patients = new ArrayList<>();
        for (Path hospital : HOSPITALS) {
            Files.readAllLines(hospital).forEach(line -> patients.add(line.split(",", -1)));
        }
        JsonNode rows = federation
                .query("SELECT sex, COUNT(*), AVG(age) FROM heart WHERE age >= 40 GROUP BY sex", 90)
                .rows();
        assertThat(rows).hasSize(2);
        for (JsonNode row : rows) {
            DoubleSummaryStatistics ages = patients.stream()
                    .filter(cells -> Double.parseDouble(cells[1]) == row.get(0).asDouble())
                    .mapToDouble(cells -> Double.parseDouble(cells[0]))
                    .filter(age -> age >= 40)
                    .summaryStatistics();
            assertThat(row.get(1).asLong()).isEqualTo(ages.getCount());
            assertThat(row.get(2).asDouble()).isCloseTo(ages.getAverage(), within(0.2));
        }
    }

    /** False-alarm rate: one in a million. */
    @Test
    void theNoiseHasTheSameLawAsWithThree() {
        JsonNode rows = federation
                .query("SELECT cell, COUNT(*) FROM people GROUP BY cell", 1)
                .rows();
        long[] noise = rows.valueStream().mapToLong(row -> row.get(1).asLong()).toArray();
        Samples.people(4).forEach(person -> noise[person.cell()]--);
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 1)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }

    @Test
    void theAccountantKeepsItsLedgerInPostgres() throws SQLException {
        Map<String, Object> request = Map.of("id", "kept", "sql", "SELECT SUM(cost) FROM people", "epsilon", 2);
        assertThat(federation.query(request)).isEqualTo(federation.query(request));
        try (Connection connection = DriverManager.getConnection(postgres.url());
                Statement statement = connection.createStatement();
                ResultSet spent = statement.executeQuery(
                        "SELECT epsilon FROM spending WHERE dataset = 'people' AND analyst = ''")) {
            assertThat(spent.next()).isTrue();
            assertThat(Double.parseDouble(spent.getString(1)))
                    .isPositive()
                    .isEqualTo(federation.spentAt("party-4", "people"));
        }
    }
}
