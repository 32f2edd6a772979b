package io.sotto.table;

import io.sotto.dataset.LikePattern;
import io.sotto.dataset.SplitPart;
import java.sql.Connection;
import java.sql.SQLException;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;

/** Gives DuckDB those functions of text whose own versions take time or memory that a row can inflate. */
final class JavaFunctions {
    private JavaFunctions() {}

    static void register(Connection connection) throws SQLException {
        DuckDBFunctions.scalarFunction()
                .withName(LikePattern.FUNCTION)
                .withParameters(String.class, String.class)
                .withReturnType(Boolean.class)
                .withVectorizedFunction(JavaFunctions::match)
                .register(connection);
        DuckDBFunctions.scalarFunction()
                .withName(SplitPart.FUNCTION)
                .withParameters(String.class, String.class, Long.class)
                .withReturnType(String.class)
                .withVectorizedFunction(JavaFunctions::split)
                .register(connection);
    }

    /** Every row of a batch has the same separator. */
    private static void split(DuckDBDataChunkReader batch, DuckDBWritableVector parts) {
        DuckDBReadableVector texts = batch.vector(0);
        String separator = batch.vector(1).getString(0);
        DuckDBReadableVector numbers = batch.vector(2);
        for (long row = 0; row < batch.rowCount(); row++) {
            if (texts.isNull(row) || numbers.isNull(row)) {
                parts.setNull(row);
            } else {
                parts.setString(row, SplitPart.of(texts.getString(row), separator, (int) numbers.getLong(row)));
            }
        }
    }

    /** Every row of a batch has the same pattern. */
    private static void match(DuckDBDataChunkReader batch, DuckDBWritableVector matches) {
        DuckDBReadableVector texts = batch.vector(0);
        LikePattern pattern = LikePattern.parse(batch.vector(1).getString(0));
        for (long row = 0; row < batch.rowCount(); row++) {
            if (texts.isNull(row)) {
                matches.setNull(row);
            } else {
                matches.setBoolean(row, pattern.matches(texts.getString(row)));
            }
        }
    }
}
