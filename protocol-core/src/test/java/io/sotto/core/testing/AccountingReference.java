package io.sotto.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A figure from Google's dp_accounting 0.6.0, at sensitivity 1. Fields that do not apply are zero. */
public record AccountingReference(
        BigDecimal sigma, BigDecimal runs, BigDecimal epsilon, BigDecimal delta, double value) {
    /** The figures for this mechanism and method. The calling test is skipped where they are absent. */
    public static List<AccountingReference> of(String mechanism, String method) throws IOException {
        Path file = Path.of(System.getProperty("sotto.home")).resolveSibling("shared/data/reference/accounting.csv");
        assumeTrue(Files.exists(file), "the reference figures are not at " + file);
        return Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[2].equals(mechanism) && row[9].equals(method))
                .map(row -> new AccountingReference(
                        number(row[5]), number(row[6]), number(row[7]), number(row[8]), Double.parseDouble(row[10])))
                .toList();
    }

    private static BigDecimal number(String cell) {
        return cell.isEmpty() ? BigDecimal.ZERO : new BigDecimal(cell);
    }
}
