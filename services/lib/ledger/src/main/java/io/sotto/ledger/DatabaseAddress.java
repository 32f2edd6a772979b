package io.sotto.ledger;

import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Where a ledger is, with the settings under which an acknowledged commit is on disk. */
public final class DatabaseAddress {
    public static final String FILE_NAME = "ledger.db";

    private static final int TIMEOUT_SECONDS = 10;

    private final DataSource source;

    private DatabaseAddress(DataSource source) {
        this.source = source;
    }

    public static DatabaseAddress embedded(Path directory) {
        try {
            Files.createDirectories(directory);
            // SQLite gives its other files the same permissions.
            if (!Files.exists(directory.resolve(FILE_NAME))) {
                PrivateFiles.create(directory.resolve(FILE_NAME), "");
            }
        } catch (IOException failure) {
            throw new SetupException("The state directory " + directory + " cannot be made: " + failure);
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setBusyTimeout(1000 * TIMEOUT_SECONDS);
        config.setGetGeneratedKeys(false);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + directory.resolve(FILE_NAME).toUri());
        return new DatabaseAddress(source);
    }

    public static DatabaseAddress postgres(String url, Optional<String> user, Optional<String> password) {
        PGSimpleDataSource source = new PGSimpleDataSource();
        try {
            source.setUrl(url);
        } catch (IllegalArgumentException malformed) {
            throw new SetupException("The ledger's URL must look like jdbc:postgresql://HOST:PORT/DATABASE.");
        }
        user.ifPresent(source::setUser);
        password.ifPresent(source::setPassword);
        source.setConnectTimeout(TIMEOUT_SECONDS);
        source.setSocketTimeout(3 * TIMEOUT_SECONDS);
        return new DatabaseAddress(source);
    }

    DataSource source() {
        return source;
    }

    /** Takes the write lock without writing, so that a transaction that only reads waits for no disk. */
    String lockStatement() {
        return source instanceof PGSimpleDataSource
                ? "LOCK TABLE ledger IN SHARE ROW EXCLUSIVE MODE"
                : "DELETE FROM ledger WHERE 0";
    }

    Connection connect() throws SQLException {
        Connection connection = source.getConnection();
        try (Statement statement = connection.createStatement()) {
            if (source instanceof PGSimpleDataSource) {
                // The server's defaults may trade durability for speed, and a frozen replica must not keep the lock.
                statement.execute("SET synchronous_commit = on");
                statement.execute("SET idle_in_transaction_session_timeout = '" + TIMEOUT_SECONDS + "s'");
                connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            }
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }
}
