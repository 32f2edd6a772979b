package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.PrimeVector;
import io.sotto.query.Plan;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares what one person really moves with the sensitivity that the noise is sized for. */
class PersonTest {
    private static final String HEADER = "patient,ward,cost\n";
    private static final String OTHERS = rows(300, i -> "p" + i % 70 + "," + (i % 100 + 1) + "," + (i % 11 - 3));

    @TempDir
    Path directory;

    @Test
    void aPersonInEveryGroupAtEveryHolderMovesEachVectorByItsSensitivityAndNoMore() throws IOException {
        String everywhere = rows(100, i -> "ann," + (i + 1) + ",-1e9");
        try (Federation without = new Federation(directory, dataset("max_holders: 2"), HEADER + OTHERS, HEADER, "");
                Federation with = new Federation(
                        directory, dataset("max_holders: 2"), HEADER + everywhere + OTHERS, HEADER + everywhere, "")) {
            Plan plan = with.plan(
                    "SELECT COUNT(*), SUM(cost * 3), STDDEV(cost), MEDIAN(cost), MODE(ward) FROM t GROUP BY ward");

            assertThat(movements(with.totals(plan), without.totals(plan)))
                    .hasSize(7)
                    .isEqualTo(sensitivities(plan));
        }
    }

    @Test
    void aPersonCountsOnceInEachOfAFewGroups() throws IOException {
        String everywhere = rows(100, i -> "ann," + (i + 1) + ",1");
        try (Federation without = new Federation(directory, dataset("max_holders: 1"), HEADER + OTHERS, "", "");
                Federation with = new Federation(
                        directory, dataset("max_holders: 1"), HEADER + OTHERS, HEADER + everywhere, "")) {
            for (String groups : List.of("", " GROUP BY ward")) {
                Plan plan = with.plan("SELECT COUNT(DISTINCT patient) FROM t" + groups);

                assertThat(movements(with.totals(plan), without.totals(plan))).isEqualTo(sensitivities(plan));
            }
            assertThat(
                            with.exactRows(
                                    "SELECT COUNT(DISTINCT patient), COUNT(DISTINCT patient) FILTER (WHERE patient = 'Ann'), COUNT(*) FROM t"))
                    .hasToString("[[71,1,213]]");
        }
    }

    private static String dataset(String holders) {
        return """
                name: t
                budget: {epsilon: 100, delta: 1e-3}
                privacy_unit: {column: patient, max_rows: 3, %s}
                columns:
                  patient: {type: id}
                  ward:    {type: integer, min: 1, max: 100}
                  cost:    {type: decimal, min: -10, max: 7.5, scale: 1}
                """.formatted(holders);
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static List<BigInteger> movements(List<PrimeVector> with, List<PrimeVector> without) {
        return IntStream.range(0, with.size())
                .mapToObj(i -> with.get(i).minus(without.get(i)))
                .map(change -> IntStream.range(0, change.length())
                        .mapToObj(cell -> change.signed(cell).abs())
                        .reduce(BigInteger.ZERO, BigInteger::add))
                .toList();
    }

    private static List<BigInteger> sensitivities(Plan plan) {
        return Pattern.compile("Sensitivity\\[total=(\\d+)")
                .matcher(plan.canonicalForm())
                .results()
                .map(found -> new BigInteger(found.group(1)))
                .toList();
    }
}
