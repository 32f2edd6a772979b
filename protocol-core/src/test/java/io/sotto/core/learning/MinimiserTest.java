package io.sotto.core.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimiserTest {
    private static final int CAP = 40;

    /** The broken line, from its corners. */
    private static double brokenLine(double margin) {
        double[] at = {0, 1, 2, 3, 5, Double.MAX_VALUE};
        double[] height = {128, 68, 29, 12, 0, 0};
        int piece = 0;
        while (Math.abs(margin) > at[piece + 1]) {
            piece++;
        }
        double along = (Math.abs(margin) - at[piece]) / (at[piece + 1] - at[piece]);
        double right = (height[piece] + along * (height[piece + 1] - height[piece])) / 256;
        return margin < 0 ? 1 - right : right;
    }

    private static double logistic(double margin) {
        return 1 / (1 + Math.exp(margin));
    }

    /** By plain gradient descent in doubles, run until it has shrunk the distance by e^25. */
    private static double[] plainMinimiser(List<Rows> holders, double lambda, DoubleUnaryOperator sigmoid) {
        List<double[]> rows = new ArrayList<>();
        for (Rows holder : holders) {
            short[][] columns = SharedRows.encode(holder, Rows.DIMENSION, CAP);
            IntStream.range(0, CAP)
                    .forEach(row -> rows.add(IntStream.range(0, Rows.DIMENSION)
                            .mapToDouble(column -> columns[column][row] / 4096.0)
                            .toArray()));
        }
        double stepSize = 1 / (0.25 + lambda);
        double[] weights = new double[Rows.DIMENSION];
        for (int step = 0; step < 25 / (stepSize * lambda); step++) {
            double[] pull = new double[Rows.DIMENSION];
            for (double[] row : rows) {
                double margin = 0;
                for (int column = 0; column < row.length; column++) {
                    margin += row[column] * weights[column];
                }
                double slope = sigmoid.applyAsDouble(margin) / rows.size();
                for (int column = 0; column < row.length; column++) {
                    pull[column] += slope * row[column];
                }
            }
            for (int column = 0; column < pull.length; column++) {
                weights[column] += stepSize * (pull[column] - lambda * weights[column]);
            }
        }
        return weights;
    }

    private static double[] secureMinimiser(Minimiser minimiser, List<Rows> holders) {
        PrimeVector opened = Simulation.run(holders.size(), 1, session -> {
            short[][] own = SharedRows.encode(holders.get(session.self()), Rows.DIMENSION, CAP);
            return session.release(minimiser.minimise(session, new SharedRows(session, own), done -> {}));
        });
        return Figures.decoded(opened, 1L << minimiser.point());
    }

    private static double distance(double[] left, double[] right) {
        return Math.sqrt(IntStream.range(0, left.length)
                .mapToDouble(at -> Math.pow(left[at] - right[at], 2))
                .sum());
    }

    @Test
    void theSigmoidOnSharesIsTheBrokenLineExactly() {
        long[] margins = LongStream.range(-32 * 16, 32 * 16).toArray();
        double[] slopes = Figures.decoded(
                Simulation.run(3, 1, session -> {
                    Shares shared = session.input(1, PrimeVector.of(margins)).get(0);
                    return session.release(BrokenLineSigmoid.of(session, shared, 5, 4));
                }),
                1 << 12);
        double area = 0;
        for (int at = 1; at < margins.length; at++) {
            assertThat(slopes[at]).isEqualTo(brokenLine(margins[at] / 16.0), within(1e-12));
            assertThat(slopes[at]).isCloseTo(logistic(margins[at] / 16.0), within(0.008));
            assertThat((slopes[at - 1] - slopes[at]) * 16).isBetween(0.0, BrokenLineSigmoid.STEEPEST_SLOPE);
            area += margins[at] > 0 ? (slopes[at - 1] + slopes[at]) / 32 : 0;
        }
        assertThat(area).isBetween(0.69, BrokenLineSigmoid.LOSS_AT_ZERO);
    }

    /** A blur of 0 gives separable rows, whose minimiser is far out. */
    @ParameterizedTest
    @CsvSource({"3, 0.001, 0, 0.05", "3, 0.02, 0.5, 0.0001", "4, 1, 0.5, 0.001", "5, 0.1, 0.2, 0.01"})
    void beforeNoiseItMatchesAPlainMinimiserWithinItsBound(int parties, double lambda, double blur, double tolerance) {
        List<Rows> holders = IntStream.range(0, parties)
                .mapToObj(party -> Rows.random(party == 1 ? 0 : 30 + 10 * party, blur, party))
                .toList();
        Minimiser minimiser =
                new Minimiser(Rows.DIMENSION, (long) parties * CAP, BigDecimal.valueOf(lambda), tolerance);
        double[] secure = secureMinimiser(minimiser, holders);
        double[] plain = plainMinimiser(holders, lambda, MinimiserTest::brokenLine);
        double length = distance(plain, new double[Rows.DIMENSION]);

        assertThat(minimiser.error()).isLessThanOrEqualTo(tolerance * 1.000001).isLessThan(length / 10);
        assertThat(distance(secure, plain)).isLessThanOrEqualTo(minimiser.error());
        assertThat(distance(secure, plainMinimiser(holders, lambda, MinimiserTest::logistic)))
                .isLessThan(length / 12);
    }

    /** Equal rows of either label make the curvature as large as it can be, and a last row the pull as strong. */
    @Test
    void replacingOneRowMovesItByAtMostTheSensitivity() {
        Rows positive = new Rows(Collections.nCopies(CAP, new double[] {1, 1, 0, 1}));
        Rows negative = new Rows(Collections.nCopies(CAP, new double[] {1, 1, 0, -1}));
        Minimiser minimiser = new Minimiser(Rows.DIMENSION, 3L * CAP, new BigDecimal("0.05"), 0.001);
        List<double[]> results = new ArrayList<>();
        for (int label : new int[] {1, -1}) {
            List<Rows> holders = List.of(positive, negative, new Rows(List.of(new double[] {-1, -1, 1, label})));
            results.add(secureMinimiser(minimiser, holders));
            assertThat(distance(
                            results.get(results.size() - 1), plainMinimiser(holders, 0.05, MinimiserTest::brokenLine)))
                    .isLessThanOrEqualTo(minimiser.error());
        }
        double sensitivity = 2 / (0.05 * 3 * CAP) + 2 * minimiser.error();
        assertThat(distance(results.get(0), results.get(1))).isBetween(0.4 * sensitivity, sensitivity);
    }

    @Property(seed = "5", tries = 300)
    void noSharedRowIsLongerThanOne(@ForAll long seed) {
        long squares = 0;
        for (short[] column : SharedRows.encode(Rows.extreme(seed), Rows.DIMENSION, 1)) {
            squares += (long) column[0] * column[0];
        }
        assertThat(squares).isBetween(4090L * 4090, 4096L * 4096);
    }
}
