package io.sotto.query;

import static io.sotto.query.Fixtures.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.AdditiveMechanism;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How often the 95% intervals hold the true value. Every group of a plan gets the same rows and its own noise, drawn
 * here with the variance that its mechanism states. With 3,126 groups, true 95% coverage falls below 92.9% with
 * probability under 1e-6.
 */
class CoverageTest {
    private static final String QUERY = """
            SELECT COUNT(age) AS count, SUM(age) AS sum, AVG(age) AS avg, VAR_POP(age) AS var_pop, VARIANCE(age) AS variance,
                   STDDEV(age) AS stddev, SUM(age) * 1.0 / COUNT(age) AS ratio
            FROM t GROUP BY income / 160""";
    private static final double LEAST_COVERAGE = 0.929;

    @ParameterizedTest
    @CsvSource(textBlock = """
            laplace,   1,  2000,  0, 100, true
            laplace,   1,  2000, 90,  99, true
            laplace,  10,   500, 60,  80, true
            laplace,  14,  5000, 70, 100, false
            laplace,   1,    30, 20,  90, false
            laplace, 0.1,     3,  0, 100, false
            gaussian,  1,  5000, 50, 100, true
            gaussian, 20,   300,  0,  30, false
            """)
    void intervalsHoldTheTruth(String mechanism, String epsilon, int rows, int youngest, int oldest, boolean tight) {
        Map<String, Double> coverage = coverage(
                mechanism,
                epsilon,
                new SplittableRandom(1).longs(rows, youngest, oldest + 1L).toArray(),
                1);

        assertThat(coverage)
                .allSatisfy((column, rate) -> assertThat(rate).as(column).isGreaterThan(LEAST_COVERAGE));
        if (tight) {
            assertThat(coverage.get("avg")).as("not needlessly wide").isLessThan(0.99);
            assertThat(coverage.get("var_pop")).as("not needlessly wide").isLessThan(0.99);
        }
    }

    @Test
    void noiseThatIsHalfAsLargeAgainFailsTheTest() {
        Map<String, Double> coverage = coverage(
                "laplace", "1", LongStream.range(0, 2000).map(i -> i % 101).toArray(), 1.5);

        coverage.remove("ratio");
        assertThat(coverage)
                .allSatisfy((column, rate) -> assertThat(rate).as(column).isLessThan(LEAST_COVERAGE));
    }

    private static Map<String, Double> coverage(String mechanism, String epsilon, long[] ages, double inflation) {
        Plan plan = PLANNER.plan(new QuerySpec(QUERY, new BigDecimal(epsilon), new BigDecimal("1e-7"), mechanism));
        long[] exact = {
            ages.length,
            LongStream.of(ages).map(age -> 2 * age - 100).sum(),
            LongStream.of(ages)
                    .map(age -> 2 * (2 * age - 100) * (2 * age - 100) - 10_000)
                    .sum()
        };
        SplittableRandom random = new SplittableRandom(2);
        PrimeVector[] released = new PrimeVector[exact.length];
        for (int i = 0; i < exact.length; i++) {
            AdditiveMechanism noise = (AdditiveMechanism) plan.mechanisms().get(i);
            double variance = noise.variance() * inflation * inflation;
            released[i] = PrimeVector.zeros(noise.inputLength());
            for (int group = 0; group < noise.inputLength(); group++) {
                released[i].set(
                        group,
                        exact[i]
                                + (mechanism.equals("laplace")
                                        ? laplace(variance, random)
                                        : gaussian(variance, random)));
            }
        }
        JsonNode intervals = Fixtures.answer(plan, released).get("intervals");
        Map<String, Double> coverage = new LinkedHashMap<>();
        truths(ages)
                .forEach((column, truth) -> coverage.put(
                        column,
                        intervals
                                .get(column)
                                .valueStream()
                                .mapToInt(ends -> ends.isNull()
                                                || (ends.get(0).asDouble() <= truth
                                                        && truth <= ends.get(1).asDouble())
                                        ? 1
                                        : 0)
                                .average()
                                .orElseThrow()));
        return coverage;
    }

    private static Map<String, Double> truths(long[] ages) {
        LongSummaryStatistics all = LongStream.of(ages).summaryStatistics();
        double scatter = LongStream.of(ages)
                .mapToDouble(age -> Math.pow(age - all.getAverage(), 2))
                .sum();
        return Map.of(
                "count",
                (double) ages.length,
                "sum",
                (double) all.getSum(),
                "avg",
                all.getAverage(),
                "ratio",
                all.getAverage(),
                "var_pop",
                scatter / ages.length,
                "variance",
                scatter / (ages.length - 1),
                "stddev",
                Math.sqrt(scatter / (ages.length - 1)));
    }

    /** The difference of two geometric draws of ratio q has variance 2q / (1 - q)². */
    private static long laplace(double variance, SplittableRandom random) {
        double rate = -Math.log(variance / (variance + 1 + Math.sqrt(2 * variance + 1)));
        long up = (long) (random.nextExponential() / rate);
        long down = (long) (random.nextExponential() / rate);
        return up - down;
    }

    /** By rejection from a uniform draw within eight standard deviations. */
    private static long gaussian(double variance, SplittableRandom random) {
        long reach = (long) Math.ceil(8 * Math.sqrt(variance));
        while (true) {
            long draw = random.nextLong(-reach, reach + 1);
            if (random.nextDouble() < Math.exp(-Math.pow((double) draw, 2) / (2 * variance))) {
                return draw;
            }
        }
    }
}
