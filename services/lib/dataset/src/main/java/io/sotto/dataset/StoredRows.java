package io.sotto.dataset;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The table in which a holder keeps its rows, and which plans read.
 *
 * <p>It has a column for each declared one: BIGINT for an integer, and for a decimal in grid units; INTEGER for a
 * category's index; BOOLEAN; DATE; VARCHAR for an id or text. Values are within their bounds. With a privacy unit, every
 * row has an id and no id has more than {@code max_rows} rows. DuckDB's {@code rowid} counts the rows from 0 without a
 * gap.
 */
public final class StoredRows {
    public static final String TABLE = "holder_rows";

    private static final Pattern COLUMN = Pattern.compile("\\b[ch](\\d+)\\b");

    private StoredRows() {}

    /** Columns are named by position, so that no user's text reaches a statement. */
    public static String column(int position) {
        return "c" + position;
    }

    /** A 64-bit hash of the privacy unit's column, so that counting people costs the same however long their ids are. */
    public static String hashOf(int position) {
        return "h" + position;
    }

    /** The positions that a statement reads. Its text must hold no literal, so that every such word is a column. */
    public static List<Integer> columnsIn(String sql) {
        return COLUMN.matcher(sql)
                .results()
                .map(word -> Integer.valueOf(word.group(1)))
                .toList();
    }
}
