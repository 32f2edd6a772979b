package io.sotto.table.source;

import java.sql.SQLException;
import java.util.Properties;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** Opens DuckDB so that it never fetches or loads an extension. */
public final class DuckDb {
    private DuckDb() {}

    /**
     * A new, private, in-memory database, with the memory and the cores that its container has left.
     *
     * @param spillDirectory where it may write what does not fit in memory; empty for nowhere
     * @param streaming whether results are fetched as they are read, which holds a query open meanwhile
     */
    public static DuckDBConnection open(String spillDirectory, boolean streaming) throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("autoinstall_known_extensions", "false");
        properties.setProperty("autoload_known_extensions", "false");
        properties.setProperty("allow_community_extensions", "false");
        properties.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, Boolean.toString(streaming));
        DuckDBConnection connection = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", properties);
        execute(
                connection,
                "SET temp_directory = " + literal(spillDirectory),
                "SET GLOBAL TimeZone = 'UTC'",
                "SET threads = " + Runtime.getRuntime().availableProcessors());
        limitMemory(connection, DuckDbMemory.ofContainer().total());
        return connection;
    }

    public static void limitMemory(DuckDBConnection connection, long bytes) throws SQLException {
        execute(connection, "SET memory_limit = '" + bytes + " B'");
    }

    public static void execute(DuckDBConnection connection, String... statements) throws SQLException {
        for (String sql : statements) {
            try (var statement = connection.createStatement()) {
                statement.execute(sql);
            }
        }
    }

    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
