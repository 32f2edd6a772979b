package io.sotto.dataset;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one step's statements on {@link StoredRows}, and owns the connection. Another thread can interrupt it. */
public final class RowScanner implements AutoCloseable {
    /** Reads the current row of a result. */
    public interface Reader {
        void read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private volatile @Nullable PreparedStatement running;
    private volatile boolean interrupted;

    public RowScanner(Connection connection) {
        this.connection = connection;
    }

    /**
     * Reads each row of a statement's result. A list among the parameters is bound as an array of text.
     *
     * @throws IllegalStateException if DuckDB fails. The message gives only the kind, as DuckDB's could quote a row.
     */
    public void scan(String sql, List<Object> parameters, Reader reader) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            int position = 1;
            for (Object value : parameters) {
                statement.setObject(
                        position++,
                        value instanceof List<?> list ? connection.createArrayOf("VARCHAR", list.toArray()) : value);
            }
            running = statement;
            requireUninterrupted();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    requireUninterrupted();
                    reader.read(result);
                }
            }
        } catch (SQLException failure) {
            throw failed(failure);
        }
    }

    /** Stops the scan. DuckDB misses this while it is only starting a statement, so call it until the scan has ended. */
    public void interrupt() {
        interrupted = true;
        PreparedStatement statement = running;
        try {
            if (statement != null) {
                statement.cancel();
            }
        } catch (SQLException alreadyClosed) {
            // That statement is over, and the flag stops the next.
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            throw failed(failure);
        }
    }

    private void requireUninterrupted() throws SQLException {
        if (interrupted) {
            throw new SQLException("INTERRUPT Error: by the caller");
        }
    }

    /** DuckDB's messages start with their kind, as in "Out of Memory Error: ...". */
    private static IllegalStateException failed(SQLException failure) {
        String message = String.valueOf(failure.getMessage());
        int end = message.indexOf(" Error:");
        return new IllegalStateException("DuckDB could not scan the rows: "
                + (end > 0 && end < 30 ? message.substring(0, end) : "unknown cause"));
    }
}
