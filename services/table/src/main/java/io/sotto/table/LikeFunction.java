package io.sotto.table;

import io.sotto.query.expression.LikePattern;
import java.sql.Connection;
import java.sql.SQLException;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;

/** Gives DuckDB the matcher of {@link LikePattern}. */
final class LikeFunction {
    private LikeFunction() {}

    static void register(Connection connection) throws SQLException {
        DuckDBFunctions.scalarFunction()
                .withName(LikePattern.FUNCTION)
                .withParameters(String.class, String.class)
                .withReturnType(Boolean.class)
                .withVectorizedFunction(LikeFunction::match)
                .register(connection);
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
