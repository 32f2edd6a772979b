package io.sotto.table.source;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table behind SQL. Every value is fetched as text, so the same code reads it as reads a file's cell. */
abstract class SqlSource implements Source {
    private static final int FETCH_ROWS = 5_000;
    private static final int MOST_ARGUMENTS = 90;
    private static final String UNIT_SEPARATOR = Character.toString(31);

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

    /** One text for a whole row, since DuckDB's driver spends a microsecond on each text that it hands over. */
    private static String joined(List<String> cells) {
        if (cells.size() > MOST_ARGUMENTS) {
            int half = cells.size() / 2;
            return joined(List.of(joined(cells.subList(0, half)), joined(cells.subList(half, cells.size()))));
        }
        return cells.isEmpty() ? "''" : "concat_ws(chr(31), " + String.join(", ", cells) + ")";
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
            List<String> cells = fetched.stream()
                    .mapToObj(i -> "coalesce(replace(CAST(\"%s\" AS TEXT), chr(31), ' '), '')"
                            .formatted(fields.get(i).name().replace("\"", "\"\"")))
                    .toList();
            String sql = "SELECT " + joined(cells) + " FROM " + relation(connection);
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
                Iterator<String> values = Arrays.asList(result.getString(1).split(UNIT_SEPARATOR, -1))
                        .iterator();
                for (int i = 0; i < fields.size(); i++) {
                    cells.add(fetched.get(i) ? values.next() : "");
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
