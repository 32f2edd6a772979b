package io.sotto.model;

import io.sotto.core.learning.Design;
import io.sotto.core.learning.Example;
import io.sotto.core.learning.Examples;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StoredRows;
import java.sql.ResultSet;
import java.sql.SQLException;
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
    static final int CELLS_PER_PAGE = 1 << 22;

    RowQuery(Request request) {
        this(request, CELLS_PER_PAGE);
    }

    /** The table must have no more rows than {@code rowCap}, which alone decides the statements and the memory. */
    Examples copy(RowScanner rows, Design design, long rowCap) {
        Feature[] features = request.features.toArray(Feature[]::new);
        CodedRows copy = new CodedRows(features.length + 1, request.rowsUsed(rowCap), CodedRows.HEAP_BYTES);
        char[] cells = new char[features.length + 1];
        for (String sql : request.method == Method.OUTPUT ? List.of(sample()) : pages(rowCap)) {
            rows.scan(sql, List.of(), result -> copy.add(encode(result, features, cells)));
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

    private List<String> pages(long rowCap) {
        List<String> pages = new ArrayList<>();
        long pageRows = cellsPerPage / (request.features.size() + 1);
        for (long from = 0; from < rowCap; from += pageRows) {
            pages.add(labelled() + " AND rowid >= " + from + " AND rowid < " + (from + pageRows));
        }
        return pages;
    }

    private char[] encode(ResultSet row, Feature[] features, char[] codes) throws SQLException {
        for (int at = 0; at < features.length; at++) {
            long stored = row.getLong(at + 1);
            codes[at] = row.wasNull() ? features[at].missingCode() : features[at].code(stored);
        }
        codes[features.length] = request.label.code(row.getLong(features.length + 1));
        return codes;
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
