package io.sotto.ledger;

import io.sotto.messaging.id.Id;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Statements with bound values, in a connection's current transaction. Each text is prepared once, and kept. */
public final class Transaction {
    /** Reads the current row. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    Transaction(Connection connection) {
        this.connection = connection;
    }

    /** The number of rows changed. */
    public int update(String sql, @Nullable Object... values) {
        try {
            PreparedStatement statement = bound(sql, values);
            int changed = statement.executeUpdate();
            // A value can be a whole result.
            statement.clearParameters();
            return changed;
        } catch (SQLException failure) {
            throw failed(sql, failure);
        }
    }

    public <T> List<T> list(RowReader<T> reader, String sql, Object... values) {
        try (ResultSet rows = bound(sql, values).executeQuery()) {
            List<T> read = new ArrayList<>();
            while (rows.next()) {
                read.add(reader.read(rows));
            }
            return read;
        } catch (SQLException failure) {
            throw failed(sql, failure);
        }
    }

    public <T> Optional<T> first(RowReader<T> reader, String sql, Object... values) {
        return list(reader, sql, values).stream().findFirst();
    }

    void execute(String sql) throws SQLException {
        bound(sql, new Object[0]).execute();
    }

    /** SQLite closes a statement that has failed. */
    private LedgerException failed(String sql, SQLException failure) {
        PreparedStatement statement = prepared.remove(sql);
        try {
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException broken) {
            failure.addSuppressed(broken);
        }
        return new LedgerException(failure);
    }

    private PreparedStatement bound(String sql, @Nullable Object[] values) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        for (int index = 0; index < values.length; index++) {
            Object value = values[index];
            boolean asText = value instanceof Enum || value instanceof Id || value instanceof BigDecimal;
            statement.setObject(index + 1, asText ? String.valueOf(value) : value);
        }
        return statement;
    }
}
