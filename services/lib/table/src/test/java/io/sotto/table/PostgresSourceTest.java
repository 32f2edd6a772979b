package io.sotto.table;

import static io.sotto.table.Tables.query;
import static io.sotto.table.Tables.rows;
import static io.sotto.table.TypedSourcesTest.VISITS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.table.source.DuckDbMemory;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PostgresSourceTest {
    private static EmbeddedPostgres server;

    @BeforeAll
    static void start() throws IOException, SQLException {
        // The default place for the binaries is shared by all users of the machine.
        server = EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(
                        Path.of("target", "postgres").toAbsolutePath().toFile())
                .setServerConfig("listen_addresses", "127.0.0.1")
                .start();
        try (Connection connection = server.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE SCHEMA ward;
                    CREATE TABLE ward."All visits" (id bigint, name text, "Cost ""net""\" numeric, day timestamptz, paid boolean);
                    INSERT INTO ward."All visits" VALUES (7, 'secret', 1.234, '2024-03-04 23:30+00', true), (8, NULL, 'NaN', NULL, false);
                    CREATE VIEW many AS SELECT i AS id, 1 AS cost, text '03/04/2024' AS day, true AS paid FROM generate_series(1, 12000) i;
                    CREATE VIEW broken AS SELECT id, CAST(name AS integer) AS cost, day, paid FROM ward."All visits";
                    CREATE USER reader;
                    GRANT USAGE ON SCHEMA ward TO reader;
                    GRANT SELECT (id, "Cost ""net""\", day, paid) ON ward."All visits" TO reader;
                    GRANT SELECT ON many, broken TO reader""");
        }
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static String url(String table) {
        return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=reader&password=secret&table="
                + table;
    }

    @Test
    void readsOnlyTheDeclaredColumnsOfATable() {
        TableCheck check = TableCheck.of(VISITS, url("ward.%22All%20visits%22"), Map.of());
        assertThat(rows(check)).containsExactly("7|1.234|2024-03-04|true", "8|null|null|false");
        assertThat(check.report().lines().toString()).contains("2 rows").doesNotContain("secret");
    }

    @Test
    void aWorkerNeedsOnlyTheSettingsThatAUrlCanState(@TempDir Path state) throws SQLException {
        assertThatThrownBy(() ->
                        HolderTable.loadAsWorker(VISITS, url("many&dates=mdy"), state, DuckDbMemory.ofContainer()))
                .hasMessageContaining("decimal=");
        try (HolderTable table = HolderTable.loadAsWorker(
                VISITS, url("many&dates=mdy&decimal=point"), state, DuckDbMemory.ofContainer())) {
            assertThat(query(table, "SELECT count(*) FROM holder_rows")).containsExactly("12000");
        }
    }

    @Test
    void loadsAViewWithSettingsFromTheUrl(@TempDir Path state) throws SQLException {
        assertThatThrownBy(() -> HolderTable.load(VISITS, url("many"), state)).hasMessageContaining("&dates=dmy");
        try (HolderTable table = HolderTable.load(VISITS, url("many&dates=mdy"), state)) {
            assertThat(query(table, "SELECT c2, count(*) FROM holder_rows GROUP BY c2"))
                    .containsExactly("2024-03-04|12000");
        }
        assertThat(TableDescription.of(url("many&dates=mdy"), Map.of()).yaml())
                .contains("name: many", "day: {type: date");
    }

    @Test
    void failuresNameTheCauseButNoPasswordOrCell() {
        String host = "127.0.0.1:" + server.getPort();
        List.of(
                        Map.entry(url("absent"), "does not exist"),
                        Map.entry(url("many;DROP VIEW many"), "invalid name"),
                        Map.entry(url("broken"), "SQLSTATE 22P02"),
                        Map.entry(url(""), "names no table"),
                        Map.entry(url("many").replace("reader", "nobody"), "\"nobody\" does not exist"),
                        Map.entry(url("many").replace("secret", "secret%"), "percent"),
                        Map.entry("postgres://reader:secret@" + host + "/postgres", "jdbc:postgresql://"),
                        Map.entry(
                                "jdbc:postgresql://reader:secret@" + host + "/postgres?table=many",
                                "jdbc:postgresql://"))
                .forEach(failure -> assertThatThrownBy(() -> TableCheck.of(VISITS, failure.getKey(), Map.of()))
                        .isInstanceOf(TableException.class)
                        .hasMessageContaining(failure.getValue())
                        .hasMessageNotContaining("secret")
                        .hasNoCause());
    }
}
