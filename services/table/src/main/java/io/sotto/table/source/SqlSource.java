package io.sotto.table.source;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table behind SQL. Every value is fetched as text, so the same code reads it as reads a file's cell. */
abstract class SqlSource implements Source {
    private static final int FETCH_ROWS = 5_000;

    record Field(String name, boolean numeric) {}

    private final Predicate<String> wanted;

    SqlSource(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    abstract Connection connect() throws SQLException;

    /** The table as it is written after FROM. */
    abstract String relation(Connection connection) throws SQLException;

    abstract List<Field> fields(Connection connection) throws SQLException;

    abstract SourceException failure(SQLException cause);

    @Override
    public final List<Settings> candidates(Settings known) {
        return List.of(known.with(Setting.SKIP, 0).with(Setting.HEADER, true));
    }

    @Override
    public final RowCursor open(Settings settings) {
        try {
            Connection connection = connect();
            try {
                return new Rows(connection);
            } catch (SQLException | RuntimeException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private final class Rows implements RowCursor {
        private final Connection connection;
        private final List<Field> fields;
        private final BitSet numbers = new BitSet();
        private final BitSet fetched = new BitSet();
        private final ResultSet result;
        private long line = -1;

        Rows(Connection connection) throws SQLException {
            this.connection = connection;
            this.fields = fields(connection);
            for (int i = 0; i < fields.size(); i++) {
                numbers.set(i, fields.get(i).numeric());
                fetched.set(i, wanted.test(fields.get(i).name()));
            }
            String columns = fetched.stream()
                    .mapToObj(i -> "CAST(\"" + fields.get(i).name().replace("\"", "\"\"") + "\" AS TEXT)")
                    .collect(Collectors.joining(", "));
            String sql = "SELECT " + (columns.isEmpty() ? "1" : columns) + " FROM " + relation(connection);
            Statement statement = connection.createStatement();
            statement.setFetchSize(FETCH_ROWS);
            this.result = statement.executeQuery(sql);
        }

        @Override
        public @Nullable RawRow next() {
            if (++line == 0) {
                return RawRow.ofGrid(0, fields.stream().map(Field::name).toList(), new BitSet());
            }
            try {
                if (!result.next()) {
                    return null;
                }
                List<String> cells = new ArrayList<>(fields.size());
                int column = 0;
                for (int i = 0; i < fields.size(); i++) {
                    cells.add(fetched.get(i) ? Objects.requireNonNullElse(result.getString(++column), "") : "");
                }
                return RawRow.ofGrid(line, cells, numbers);
            } catch (SQLException e) {
                throw failure(e);
            }
        }

        @Override
        public void close() {
            try {
                connection.close();
            } catch (SQLException e) {
                throw failure(e);
            }
        }
    }
}
