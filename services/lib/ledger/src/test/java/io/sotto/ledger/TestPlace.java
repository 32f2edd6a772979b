package io.sotto.ledger;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.flywaydb.core.Flyway;

/** Somewhere to keep a ledger, on the engine {@code sqlite} or {@code postgres}. */
public record TestPlace(String engine, Path directory, String name) {
    /** Of a PostgreSQL on loopback. Unless one is given, the first use starts one that stops with the JVM. */
    private static int port = Integer.getInteger("sotto.test.postgres-port", 0);

    public static TestPlace empty(String engine, Path directory) {
        TestPlace place = unused(engine, directory);
        if (engine.equals("postgres")) {
            place.createFrom("template1");
        }
        return place;
    }

    public DatabaseAddress address() {
        return engine.equals("sqlite")
                ? DatabaseAddress.embedded(directory.resolve(name))
                : DatabaseAddress.postgres(url(), Optional.empty(), Optional.empty());
    }

    /** As by hand, while the ledger is closed. */
    public TestPlace copy() throws IOException {
        TestPlace copy = unused(engine, directory);
        if (engine.equals("postgres")) {
            copy.createFrom(name);
        } else {
            Files.copy(
                    directory.resolve(name).resolve(DatabaseAddress.FILE_NAME),
                    Files.createDirectory(directory.resolve(copy.name)).resolve(DatabaseAddress.FILE_NAME));
        }
        return copy;
    }

    /** Makes the ledger in an earlier format, with an epsilon of 0.6 spent of the 1 of {@code t}, and these rows. */
    public TestPlace inFormat(String role, int version, Consumer<Transaction> rows) throws SQLException {
        Flyway.configure()
                .dataSource(address().source())
                .locations("classpath:db/ledger", "classpath:db/" + role)
                .target(String.valueOf(version))
                .load()
                .migrate();
        try (Connection connection = address().connect()) {
            Transaction transaction = new Transaction(connection);
            transaction.update("INSERT INTO budgets VALUES ('t', 'BASIC', '1', '0.000001')");
            transaction.update("INSERT INTO spending VALUES ('t', '', '0.6', '1E-15', '0', '0')");
            rows.accept(transaction);
            connection.commit();
        }
        return this;
    }

    public String url() {
        return urlOf(name);
    }

    private static String urlOf(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=postgres";
    }

    private static TestPlace unused(String engine, Path directory) {
        return new TestPlace(
                engine, directory, "ledger_" + UUID.randomUUID().toString().replace("-", ""));
    }

    private void createFrom(String template) {
        try {
            if (port == 0) {
                port = EmbeddedPostgres.builder()
                        .setServerConfig("listen_addresses", "127.0.0.1")
                        .start()
                        .getPort();
            }
            try (Connection connection = DriverManager.getConnection(urlOf("postgres"));
                    Statement statement = connection.createStatement()) {
                statement.execute("CREATE DATABASE " + name + " TEMPLATE " + template);
            }
        } catch (IOException | SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
