package io.sotto.table;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Datasets, files and rows for the tests. A row is its values joined by bars. */
final class Tables {
    private Tables() {}

    static Dataset dataset(String yaml) {
        return DatasetFile.parse("name: t\nbudget: {epsilon: 1, delta: 1e-9}\n" + yaml);
    }

    static Path write(Path directory, String text) {
        return write(directory, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path write(Path directory, byte[] bytes) {
        try {
            return Files.write(directory.resolve("data.csv"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TableCheck check(Dataset dataset, Path file) {
        return TableCheck.of(dataset, file.toString(), Map.of());
    }

    static List<String> rows(TableCheck check) {
        List<String> rows = new ArrayList<>();
        check.forEachRow(
                row -> rows.add(row.values().stream().map(String::valueOf).collect(Collectors.joining("|"))));
        return rows;
    }

    /** Each as "kind column count [lines]". */
    static List<String> problems(LoadReport report) {
        return report.problems().stream()
                .map(problem -> problem.kind()
                        + problem.column().map(" "::concat).orElse("") + " " + problem.count() + " " + problem.lines())
                .toList();
    }

    static List<String> query(HolderTable table, String sql) throws SQLException {
        try (Connection connection = table.connect()) {
            return query(connection, sql);
        }
    }

    static List<String> query(Connection connection, String sql) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(result.getString(i));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }
}
