package io.sotto.model;

import io.sotto.core.learning.Design;
import io.sotto.core.learning.Example;
import io.sotto.core.learning.Examples;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.StoredRows;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the rows that a model trains on: those that have a label. The SQL holds the columns' numbers alone, and no text
 * of the request.
 *
 * @param cellsPerPage bounds one statement's result, which the database holds whole
 */
record RowQuery(Request request, int cellsPerPage) {
    RowQuery(Request request) {
        this(request, 1 << 22);
    }

    Examples copy(Connection connection, Design design) throws SQLException {
        Feature[] features = request.features.toArray(Feature[]::new);
        CodedRows copy = new CodedRows(features.length + 1, CodedRows.HEAP_BYTES);
        try (Statement statement = connection.createStatement()) {
            for (String sql : request.method == Method.OUTPUT ? List.of(sample()) : pages(statement)) {
                try (ResultSet rows = statement.executeQuery(sql)) {
                    encode(rows, features, copy);
                }
            }
        }
        return action -> {
            Example row = new Example(design);
            copy.forEach(codes -> {
                for (int at = 0; at < features.length; at++) {
                    features[at].set(row, at, codes[at]);
                }
                row.setLabel(request.label.value(codes[features.length]));
                action.accept(row);
            });
        };
    }

    /**
     * At most the cap's number of rows. Equal rows are numbered, and each pair of row and number has a fixed place in one
     * order. So a new row adds one pair and evicts at most one, and common rows are as likely to be kept as rare ones.
     */
    String sample() {
        String names = IntStream.rangeClosed(0, request.features.size())
                .mapToObj(at -> "v" + at)
                .collect(Collectors.joining(", "));
        return """
                SELECT %1$s FROM (SELECT %1$s, row_number() OVER (PARTITION BY %1$s) AS twin FROM (%2$s))
                ORDER BY hash(hash(hash(%1$s)) // 2 + twin::UBIGINT), %1$s, twin LIMIT %3$s""".formatted(
                        names, labelled(), request.dataset.maxRowsPerHolder().orElseThrow());
    }

    private List<String> pages(Statement statement) throws SQLException {
        List<String> pages = new ArrayList<>();
        try (ResultSet last = statement.executeQuery("SELECT coalesce(max(rowid), -1) FROM " + StoredRows.TABLE)) {
            long end = last.next() ? last.getLong(1) + 1 : 0;
            long pageRows = cellsPerPage / (request.features.size() + 1);
            String labelled = labelled();
            for (long from = 0; from < end; from += pageRows) {
                pages.add(labelled + " AND rowid >= " + from + " AND rowid < " + (from + pageRows));
            }
        }
        return pages;
    }

    private void encode(ResultSet rows, Feature[] features, CodedRows copy) throws SQLException {
        char[] codes = new char[features.length + 1];
        while (rows.next()) {
            for (int at = 0; at < features.length; at++) {
                long stored = rows.getLong(at + 1);
                codes[at] = rows.wasNull() ? features[at].missingCode() : features[at].code(stored);
            }
            codes[features.length] = request.label.code(rows.getLong(features.length + 1));
            copy.add(codes);
        }
    }

    private String labelled() {
        List<Column> columns = Stream.concat(
                        request.features.stream().map(Feature::column), Stream.of(request.label.column()))
                .toList();
        String values = IntStream.range(0, columns.size())
                .mapToObj(at -> wholeNumber(columns.get(at)) + " AS v" + at)
                .collect(Collectors.joining(", "));
        return "SELECT " + values + " FROM " + StoredRows.TABLE + " WHERE " + stored(request.label.column())
                + " IS NOT NULL";
    }

    private String wholeNumber(Column column) {
        return column.type() instanceof ColumnType.Date
                ? "(" + stored(column) + " - DATE '1970-01-01')::BIGINT"
                : stored(column) + "::BIGINT";
    }

    private String stored(Column column) {
        return StoredRows.column(request.dataset.columns().indexOf(column));
    }
}
