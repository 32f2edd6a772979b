package io.sotto.model;

import io.sotto.core.learning.Design;
import io.sotto.core.learning.Example;
import io.sotto.core.learning.Examples;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the rows that a model trains on: those that have a label. */
record RowQuery(Request request) {
    Examples copy(Connection connection, Design design) throws SQLException {
        List<Feature> features = request.features;
        int labelAt = features.size();
        CodedRows copy = new CodedRows(labelAt + 1, CodedRows.HEAP_BYTES);
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql())) {
            char[] codes = new char[labelAt + 1];
            while (rows.next()) {
                for (int at = 0; at < labelAt; at++) {
                    long stored = rows.getLong(at + 1);
                    codes[at] = rows.wasNull()
                            ? features.get(at).missingCode()
                            : features.get(at).code(stored);
                }
                codes[labelAt] = request.label.code(rows.getLong(labelAt + 1));
                copy.add(codes);
            }
        }
        Feature[] decoders = features.toArray(Feature[]::new);
        return action -> {
            Example row = new Example(design);
            copy.forEach(codes -> {
                for (int at = 0; at < labelAt; at++) {
                    decoders[at].set(row, at, codes[at]);
                }
                row.setLabel(request.label.value(codes[labelAt]));
                action.accept(row);
            });
        };
    }

    /** It holds the columns' numbers alone, and no text of the request. */
    String sql() {
        List<Column> columns = Stream.concat(
                        request.features.stream().map(Feature::column), Stream.of(request.label.column()))
                .toList();
        String values = IntStream.range(0, columns.size())
                .mapToObj(at -> wholeNumber(columns.get(at)) + " AS v" + at)
                .collect(Collectors.joining(", "));
        String labelled =
                "SELECT " + values + " FROM holder_rows WHERE " + stored(request.label.column()) + " IS NOT NULL";
        if (request.method != Method.OUTPUT) {
            return labelled;
        }
        // Equal rows are numbered, and each pair of row and number has a fixed place in one order. So a new row adds
        // one pair and evicts at most one, and common rows are kept no more or less often than rare ones.
        String names =
                IntStream.range(0, columns.size()).mapToObj(at -> "v" + at).collect(Collectors.joining(", "));
        return """
                SELECT %1$s FROM (SELECT %1$s, row_number() OVER (PARTITION BY %1$s) AS twin FROM (%2$s))
                ORDER BY hash(hash(hash(%1$s)) // 2 + twin::UBIGINT), %1$s, twin LIMIT %3$s""".formatted(names, labelled, request.dataset.maxRowsPerHolder().orElseThrow());
    }

    private String wholeNumber(Column column) {
        return column.type() instanceof ColumnType.Date
                ? "(" + stored(column) + " - DATE '1970-01-01')::BIGINT"
                : stored(column) + "::BIGINT";
    }

    private String stored(Column column) {
        return "c" + request.dataset.columns().indexOf(column);
    }
}
