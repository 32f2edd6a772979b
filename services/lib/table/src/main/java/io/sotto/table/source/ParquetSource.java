package io.sotto.table.source;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One Parquet file, read by a DuckDB of its own. */
final class ParquetSource extends SqlSource {
    private final Path file;

    ParquetSource(Path file, Predicate<String> wanted) {
        super(wanted);
        this.file = file;
    }

    @Override
    public String kind() {
        return "parquet";
    }

    @Override
    Connection connect() throws SQLException {
        return DuckDb.open("", true);
    }

    @Override
    String relation(Connection connection) {
        // DuckDB takes a path for a pattern; brackets make its wildcards literal.
        String pattern = file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]");
        return "read_parquet(" + DuckDb.literal(pattern) + ", hive_partitioning = false, binary_as_string = true)";
    }

    @Override
    List<Field> fields(Connection connection) throws SQLException {
        List<Field> fields = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet described = statement.executeQuery("DESCRIBE SELECT * FROM " + relation(connection))) {
            while (described.next()) {
                fields.add(new Field(
                        described.getString(1), described.getString(2).matches(".*INT(EGER)?|FLOAT|DOUBLE|DECIMAL.*")));
            }
        }
        return fields;
    }

    /** DuckDB's own messages can quote cells, so they are not passed on. */
    @Override
    SourceException failure(SQLException cause) {
        return new SourceException("not a readable Parquet file. It may be damaged, cut short or encrypted.");
    }
}
