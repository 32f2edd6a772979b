package io.sotto.table;

import static io.sotto.table.Tables.dataset;
import static io.sotto.table.Tables.query;
import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.table.source.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times a first load and a first GROUP BY. Its name keeps it out of the test suite; see docs/data-files.md. */
class LoadBenchmark {
    private static final int ROWS = 10_000_000;
    private static final String COLUMNS = """
            columns:
              patient: {type: id}
              age: {type: integer, min: 0, max: 110}
              cost: {type: decimal, min: 0, max: 5000, scale: 2}
              sex: {type: category, values: [Female, Male]}
              smoker: {type: boolean}
              admitted: {type: date, min: 2020-01-01, max: 2026-12-31}""";
    private static final String VISITS = """
            SELECT 'P' || hash(i, 1) % 2500000 AS patient, hash(i, 2) % 100 AS age,
                   CAST(hash(i, 3) % 500000 / 100 AS DECIMAL(6, 2)) AS cost,
                   if(i % 2 = 0, 'Female', 'Male') AS sex, i % 7 = 0 AS smoker,
                   DATE '2020-01-01' + CAST(hash(i, 4) % 2000 AS INTEGER) AS admitted
            FROM range(""" + ROWS + ") AS t(i)";

    @ParameterizedTest
    @CsvSource({"csv, false", "csv, true", "parquet, true"})
    void load(String kind, boolean perPerson, @TempDir Path directory) throws SQLException, IOException {
        Path file = directory.resolve("visits." + kind);
        try (DuckDBConnection writer = DuckDb.open("", false)) {
            DuckDb.execute(writer, "COPY (" + VISITS + ") TO '" + file + "'");
        }
        String unit = perPerson ? "privacy_unit: {column: patient, max_rows: 4}\n" : "";
        long start = System.nanoTime();
        try (HolderTable table = HolderTable.load(dataset(unit + COLUMNS), file.toString(), directory)) {
            long loaded = System.nanoTime();
            assertThat(query(table, "SELECT c1, c3, count(*), sum(c2) FROM holder_rows WHERE NOT c4 GROUP BY ALL"))
                    .hasSize(200);
            System.out.printf(
                    "%s of %d MB, per person %s, heap %d MiB: kept %d rows in %.1f s, GROUP BY in %.2f s%n",
                    kind,
                    Files.size(file) / 1_000_000,
                    perPerson,
                    Runtime.getRuntime().maxMemory() >> 20,
                    table.report().rowCount(),
                    (loaded - start) / 1e9,
                    (System.nanoTime() - loaded) / 1e9);
        }
    }
}
