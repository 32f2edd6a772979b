package io.sotto.table;

import static io.sotto.dataset.StoredRows.TABLE;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.IdSpelling;
import io.sotto.dataset.StoredRows;
import io.sotto.table.source.DuckDb;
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
    private final Dataset dataset;
    private final DuckDBConnection connection;

    RowStore(Dataset dataset, String spillDirectory) throws SQLException {
        this.dataset = dataset;
        this.connection = DuckDb.open(spillDirectory, false);
        String columns = eachColumn(i ->
                StoredRows.column(i) + " " + sqlType(dataset.columns().get(i).type()));
        DuckDb.execute(
                connection,
                "SET enable_external_access = false",
                "CREATE TABLE " + TABLE + " (" + columns + ", line BIGINT)");
    }

    /** Returns the number of rows added. */
    long fill(RowReader reader, ProblemLog log) throws SQLException {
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

    /**
     * Line numbers go, as a row's place depends on the rows before it. So do the optimizers that consult the true range
     * of a column or of a block of rows: through them one row decides whether work is done on all the others.
     */
    void seal() throws SQLException {
        DuckDb.execute(
                connection,
                "ALTER TABLE " + TABLE + " DROP COLUMN line",
                "SET disabled_optimizers = 'statistics_propagation,filter_pushdown'",
                "SET lock_configuration = true");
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
