package io.sotto.table;

import static io.sotto.table.Tables.check;
import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.problems;
import static io.sotto.table.Tables.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real tables, which are kept beside the project. The expected figures come from Python's csv module. */
@Tag("slow")
class PublicTablesTest {
    private static final Path DATA = Path.of(System.getProperty("sotto.home")).resolveSibling("shared/data");

    @BeforeEach
    void needsTheData() {
        assumeTrue(Files.isDirectory(DATA), "the public tables are not at " + DATA);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            adult/adult.yaml; adult.data; sum(c0), count(c1), sum(c14); 32561|1256257|30725|7841; ''
            adult/adult.yaml; adult.test; sum(c0), count(c1), sum(c14); 16281|631173|15318|3846; wrong_width 1, respelled 16281
            heart/heart.yaml; processed.cleveland.data; sum(c9), count_if(c8); 303|3150|99; ''
            heart/heart.yaml; processed.hungarian.data; sum(c9), count_if(c8); 294|1723|89; ''
            heart/heart.yaml; processed.switzerland.data; sum(c9), count_if(c8); 123|765|54; ''
            heart/heart.yaml; processed.va.data; sum(c9), count_if(c8); 200|1902|95; ''
            pums/pums.yaml; PUMS_dup.csv; sum(c4), count(DISTINCT c6); 1948|75503428|1000; ''
            pums/pums.yaml; PUMS_null.csv; sum(c4), count(DISTINCT c6); 1860|69627528|980; no_id 88
            restaurant/visits.yaml; week_data.csv; sum(c2), count(DISTINCT c0); 2850|8836200|1360; clamped 1
            """)
    void readsRightly(String yaml, String name, String sums, String expected, String problems, @TempDir Path state)
            throws SQLException {
        Dataset dataset = DatasetFile.read(DATA.resolve(yaml));
        String file = DATA.resolve(yaml).resolveSibling(name).toString();
        try (HolderTable table = HolderTable.load(dataset, file, state)) {
            assertThat(query(table, "SELECT count(*), " + sums + " FROM holder_rows"))
                    .containsExactly(expected);
            assertThat(table.report().problems().stream()
                            .map(problem -> problem.kind() + " " + problem.count())
                            .collect(Collectors.joining(", ")))
                    .isEqualTo(problems);
        }
    }

    @Test
    void aDraftReadsTheTableThatItCameFrom() {
        Map.of(
                        "heart/processed.cleveland.data",
                        303,
                        "heart/processed.switzerland.data",
                        123,
                        "pums/PUMS.csv",
                        1_000,
                        "restaurant/week_data.csv",
                        2_850,
                        "adult/adult.test",
                        16_281)
                .forEach((name, rows) -> {
                    Dataset draft = DatasetFile.parse(
                            TableDescription.of(DATA.resolve(name).toString(), Map.of())
                                    .yaml());
                    LoadReport report = check(draft, DATA.resolve(name)).report();
                    assertThat(report.rowCount()).as(name).isEqualTo(rows.longValue());
                    assertThat(problems(report)).as(name).isSubsetOf("wrong_width 1 [1]");
                });
    }

    @Test
    void csvSpectrum() throws IOException {
        try (Stream<Path> listed = Files.list(DATA.resolve("csv-spectrum/csvs"))) {
            List<Path> files = listed.toList();
            assertThat(files).hasSize(11);
            for (Path file : files) {
                Path json = DATA.resolve("csv-spectrum/json")
                        .resolve(file.getFileName().toString().replace(".csv", ".json"));
                List<Map<String, Object>> expected =
                        new ObjectMapper().readValue(json.toFile(), new TypeReference<>() {});
                expected.forEach(row -> row.replaceAll((name, value) -> value.equals("") ? null : value));
                Dataset texts = dataset(expected.get(0).keySet().stream()
                        .map(name -> name + ": {type: text}")
                        .collect(Collectors.joining(", ", "columns: {", "}")));
                TableCheck check = check(texts, file);
                List<Map<String, Object>> rows = new ArrayList<>();
                check.forEachRow(rows::add);
                assertThat(rows).as(file.toString()).isEqualTo(expected);
                assertThat(check.report().problems()).isEmpty();
            }
        }
    }
}
