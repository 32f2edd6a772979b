package io.sotto.table;

import static io.sotto.dataset.StoredRows.TABLE;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.IdSpelling;
import io.sotto.dataset.StoredRows;
import io.sotto.table.source.DuckDb;
import io.sotto.table.source.DuckDbMemory;
import io.sotto.table.source.SourceException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** The DuckDB table of {@link StoredRows}: filled, bounded per person, then sealed. */
final class RowStore implements AutoCloseable {
    /**
     * The optimizers that stay on. Others consult the true range of a column, so that one row decides whether work is
     * done on all the rest, or they move work under a condition.
     */
    private static final String SAFE_OPTIMIZERS =
            "'expression_rewriter', 'in_clause', 'unused_columns', 'column_lifetime', 'top_n'";

    private final Dataset dataset;
    private final DuckDbMemory memory;
    private final DuckDBConnection connection;

    RowStore(Dataset dataset, String spillDirectory, DuckDbMemory memory) throws SQLException {
        this.dataset = dataset;
        this.memory = memory;
        this.connection = DuckDb.open(spillDirectory, false);
        DuckDb.limitMemory(connection, memory.total());
        String columns = eachColumn(i ->
                StoredRows.column(i) + " " + sqlType(dataset.columns().get(i).type()));
        DuckDb.execute(
                connection,
                "SET enable_external_access = false",
                "CREATE TABLE " + TABLE + " (" + columns + ", line BIGINT)");
    }

    /** Returns the number of rows added. */
    long fill(RowReader reader, FlawLog log) throws SQLException {
        try (DuckDBAppender appender = connection.createAppender(DuckDBConnection.DEFAULT_SCHEMA, TABLE)) {
            return reader.read(log, (line, values) -> {
                appender.beginRow();
                for (int i = 0; i < values.length; i++) {
                    append(appender, values[i], dataset.columns().get(i).type());
                }
                appender.append(line).endRow();
            });
        }
    }

    void fill(String select) throws SQLException {
        DuckDb.execute(connection, "INSERT INTO " + TABLE + " SELECT *, 0 FROM (" + select + ")");
    }

    /**
     * Keeps each person's first {@code max_rows} rows in an order that their contents alone decide, so neither the
     * file's order nor other people matter. Returns the number of rows removed, and names their lines in order.
     */
    long boundPerPerson(LongConsumer removedLines) throws SQLException {
        if (dataset.privacyUnit().isEmpty()) {
            return 0;
        }
        // The outer hash mixes the id into every bit, so that no value is favoured across people.
        DuckDb.execute(
                connection,
                """
                CREATE TABLE surplus AS
                SELECT line FROM %4$s
                WHERE %1$s IN (SELECT %1$s FROM %4$s GROUP BY %1$s HAVING count(*) > %2$s)
                QUALIFY row_number() OVER (PARTITION BY %1$s ORDER BY hash(hash(%3$s)), %3$s, line) > %2$s""".formatted(
                                StoredRows.column(dataset.personColumn()),
                                dataset.privacyUnit().get().maxRows(),
                                eachColumn(StoredRows::column),
                                TABLE),
                "DELETE FROM " + TABLE + " WHERE line IN (SELECT line FROM surplus)");
        long removed = 0;
        try (Statement statement = connection.createStatement();
                ResultSet lines = statement.executeQuery("SELECT line FROM surplus ORDER BY line")) {
            for (; lines.next(); removed++) {
                removedLines.accept(lines.getLong(1));
            }
        }
        DuckDb.execute(connection, "DROP TABLE surplus");
        return removed;
    }

    /** Readies the table for steps, which each run on their caller's thread alone. Returns its size in bytes. */
    long seal() throws SQLException {
        int person = dataset.personColumn();
        // Line numbers go, as a row's place depends on the rows before it.
        if (person < 0) {
            DuckDb.execute(connection, "ALTER TABLE " + TABLE + " DROP COLUMN line");
        } else {
            // A copy, because a scan still passes over deleted rows, and one person can have any number of those.
            DuckDb.execute(
                    connection,
                    "CREATE TABLE kept AS SELECT %s, md5_number_lower(%s) AS %s FROM %s"
                            .formatted(
                                    eachColumn(StoredRows::column),
                                    StoredRows.column(person),
                                    StoredRows.hashOf(person),
                                    TABLE),
                    "DROP TABLE " + TABLE,
                    "ALTER TABLE kept RENAME TO " + TABLE);
        }
        long bytes = bringIntoMemory();

        JavaFunctions.register(connection);
        String unsafe = value(
                "SELECT string_agg(name, ',') FROM duckdb_optimizers() WHERE name NOT IN (" + SAFE_OPTIMIZERS + ")");
        DuckDb.limitMemory(connection, bytes + memory.forSteps());
        DuckDb.execute(
                connection,
                "SET threads = 1",
                "SET disabled_optimizers = '" + unsafe + "'",
                "SET lock_configuration = true");
        return bytes;
    }

    /** A step's price does not cover reading rows back from disk, so a table has to fit. */
    private long bringIntoMemory() throws SQLException {
        long onDisk = Long.parseLong(value("SELECT sum(temporary_storage_bytes) FROM duckdb_memory()"));
        if (onDisk > 0) {
            value("SELECT max(hash(*COLUMNS(*))) FROM " + TABLE);
        }
        long bytes =
                Long.parseLong(value("SELECT sum(memory_usage_bytes + temporary_storage_bytes) FROM duckdb_memory()"));
        if (bytes > memory.forTables()) {
            throw new SourceException(
                    ("its rows need more than the %d MiB of memory that is left for tables. Give the party"
                                    + " more memory, or declare fewer columns or a shorter max_length. A reload needs room for"
                                    + " the old rows too, and a restart does not.")
                            .formatted(memory.forTables() >> 20));
        }
        return bytes;
    }

    private String value(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            result.next();
            return result.getString(1);
        }
    }

    Connection connect() throws SQLException {
        return connection.duplicate();
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new TableException("DuckDB did not close: " + e.getMessage());
        }
    }

    private String eachColumn(IntFunction<String> text) {
        return IntStream.range(0, dataset.columns().size()).mapToObj(text).collect(Collectors.joining(", "));
    }

    private static void append(DuckDBAppender appender, @Nullable Object value, ColumnType type) throws SQLException {
        if (value == null) {
            appender.appendNull();
        } else if (value instanceof Long units) {
            appender.append(units.longValue());
        } else if (value instanceof Integer index) {
            appender.append(index.intValue());
        } else if (value instanceof Boolean truth) {
            appender.append(truth.booleanValue());
        } else if (value instanceof LocalDate date) {
            appender.append(date);
        } else {
            appender.append(type instanceof ColumnType.Id ? IdSpelling.key((String) value) : (String) value);
        }
    }

    private static String sqlType(ColumnType type) {
        if (type instanceof ColumnType.Int || type instanceof ColumnType.Decimal) {
            return "BIGINT";
        } else if (type instanceof ColumnType.Category) {
            return "INTEGER";
        } else if (type instanceof ColumnType.Bool) {
            return "BOOLEAN";
        }
        return type instanceof ColumnType.Date ? "DATE" : "VARCHAR";
    }
}
