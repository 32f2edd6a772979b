package io.sotto.core.testing;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A figure from Google's dp_accounting 0.6.0, at sensitivity 1. Fields that do not apply are zero. */
public record AccountingReference(
        BigDecimal epsilonPerRun,
        BigDecimal sigma,
        BigDecimal runs,
        BigDecimal epsilon,
        BigDecimal delta,
        double value) {
    /** The figures for this mechanism and method.  */
    public static List<AccountingReference> of(String mechanism, String method) throws IOException {
        try (InputStream in = AccountingReference.class.getResourceAsStream("accounting.csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .filter(row -> row[0].equals(mechanism) && row[1].equals(method))
                    .map(row -> new AccountingReference(
                            number(row[2]),
                            number(row[3]),
                            number(row[4]),
                            number(row[5]),
                            number(row[6]),
                            Double.parseDouble(row[7])))
                    .toList();
        }
    }

    private static BigDecimal number(String cell) {
        return cell.isEmpty() ? BigDecimal.ZERO : new BigDecimal(cell);
    }
}
