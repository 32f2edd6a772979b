package io.sotto.query;

import io.sotto.core.field.PrimeVector;
import io.sotto.dataset.RowScanner;
import io.sotto.query.measure.Scan;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Computes a holder's exact, and therefore secret, input to each mechanism of a plan. */
public final class LocalAggregator {
    private LocalAggregator() {}

    /** One vector for each mechanism, in order. Their lengths come from the plan, and no value in a row makes this fail. */
    public static List<PrimeVector> aggregate(RowScanner rows, Plan plan) {
        List<PrimeVector> vectors = plan.mechanisms().stream()
                .map(mechanism -> PrimeVector.zeros(mechanism.inputLength()))
                .toList();
        for (Scan scan : plan.scans()) {
            Object[] keys = new Object[scan.keyCount()];
            rows.scan(scan.sql(), scan.parameters(), result -> {
                for (int key = 0; key < keys.length; key++) {
                    keys[key] = result.getObject(key + 1);
                }
                store(result, scan, scan.entry(keys), vectors);
            });
        }
        return vectors;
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
}
