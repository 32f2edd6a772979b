package io.sotto.table.aggregate;

import io.sotto.core.field.PrimeVector;
import io.sotto.query.Plan;
import io.sotto.query.measure.Scan;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Computes a holder's exact, and therefore secret, input to each mechanism of a plan. */
public final class LocalAggregator {
    private LocalAggregator() {}

    /**
     * One vector for each mechanism, in order. Their lengths come from the plan, and no value in a row makes this fail.
     *
     * @throws SQLException if DuckDB itself fails. The message gives only the kind, as DuckDB's could quote a row.
     */
    public static List<PrimeVector> aggregate(Connection duckdb, Plan plan) throws SQLException {
        List<PrimeVector> vectors = plan.mechanisms().stream()
                .map(mechanism -> PrimeVector.zeros(mechanism.inputLength()))
                .toList();
        for (Scan scan : plan.scans()) {
            try (PreparedStatement statement = duckdb.prepareStatement(scan.sql())) {
                run(statement, scan, vectors);
            } catch (SQLException failure) {
                throw new SQLException("DuckDB could not aggregate the rows: " + kindOf(failure));
            }
        }
        return vectors;
    }

    private static void run(PreparedStatement statement, Scan scan, List<PrimeVector> vectors) throws SQLException {
        int position = 1;
        for (Object value : scan.parameters()) {
            statement.setObject(
                    position++,
                    value instanceof List<?> list
                            ? statement.getConnection().createArrayOf("VARCHAR", list.toArray())
                            : value);
        }
        try (ResultSet result = statement.executeQuery()) {
            Object[] keys = new Object[scan.keyCount()];
            while (result.next()) {
                for (int key = 0; key < keys.length; key++) {
                    keys[key] = result.getObject(key + 1);
                }
                store(result, scan, scan.entry(keys), vectors);
            }
        }
    }

    private static void store(ResultSet result, Scan scan, int entry, List<PrimeVector> vectors) throws SQLException {
        for (int i = 0; entry >= 0 && i < scan.mechanisms().size(); i++) {
            PrimeVector vector = vectors.get(scan.mechanisms().get(i));
            Object total = result.getObject(scan.keyCount() + i + 1);
            if (total instanceof BigInteger wide) {
                vector.set(entry, wide);
            } else if (total instanceof Long narrow) {
                vector.set(entry, narrow);
            }
        }
    }

    /** DuckDB's messages start with their kind, as in "Out of Memory Error: ...". */
    private static String kindOf(SQLException failure) {
        String message = String.valueOf(failure.getMessage());
        int end = message.indexOf(" Error:");
        return end > 0 && end < 30 ? message.substring(0, end) : "unknown cause";
    }
}
