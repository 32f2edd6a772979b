package io.sotto.core.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** One more row, however extreme, changes what a party inputs by no more than the noise is sized for. */
class SensitivityTest {
    private static final Rows OTHERS = Rows.random(20, 0.3, 1);

    private static long[] change(long[] before, long[] after) {
        return IntStream.range(0, before.length)
                .mapToLong(at -> after[at] - before[at])
                .toArray();
    }

    @Property(seed = "1", tries = 500)
    void aRowsGradientIsNoLongerThanOneUnit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = new double[] {0, 1, 1e3, 1e308, Double.POSITIVE_INFINITY}[random.nextInt(5)];
        double[] weights = random.doubles(Rows.DIMENSION, -1, 1)
                .map(weight -> weight * scale)
                .toArray();
        long[] change = change(
                NoisyGradientDescent.gradient(OTHERS, weights),
                NoisyGradientDescent.gradient(Rows.extreme(seed).plus(OTHERS), weights));
        assertThat(Arrays.stream(change).map(cell -> cell * cell).sum())
                .isLessThanOrEqualTo(NoisyGradientDescent.UNIT * NoisyGradientDescent.UNIT);
    }

    @Property(seed = "2", tries = 500)
    void aRowMovesFewMomentsByOneUnitAtMost(@ForAll long seed) {
        Moments moments = new Moments(Rows.DESIGN);
        long[] change = change(moments.of(OTHERS), moments.of(Rows.extreme(seed).plus(OTHERS)));
        assertThat(Arrays.stream(change).map(Math::abs).max().orElseThrow()).isEqualTo(Moments.UNIT);
        assertThat(Arrays.stream(change).filter(cell -> cell != 0).count()).isLessThanOrEqualTo(moments.cellsPerRow());
    }

    /** The scores are linear in the totals, so those of one row are what it adds. */
    private static double partOfWindow(String lambda, Rows row, long[] state, int column) {
        GibbsRegression gibbs =
                new GibbsRegression(Rows.DESIGN, 1, new BigDecimal(lambda), BigDecimal.ONE, 1, BigDecimal.ONE);
        List<Shares> held = Shares.ofPublic(PrimeVector.of(state)).split(Rows.DIMENSION);
        LongSummaryStatistics scores = Arrays.stream(Simulation.longs(Simulation.run(
                        3,
                        1,
                        session -> session.release(
                                gibbs.scores(session, Shares.ofPublic(gibbs.totals(row)), held, column)))))
                .summaryStatistics();
        return (double) (scores.getMax() - scores.getMin()) / gibbs.window();
    }

    @Property(seed = "3", tries = 100)
    void aRowMovesAGibbsDrawsScoresWithinTheWindow(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] state = random.longs(Rows.DIMENSION, -1, 2)
                .map(sign -> sign * GibbsRegression.GRID)
                .toArray();
        String lambda = random.nextBoolean() ? "0" : "100";
        assertThat(partOfWindow(lambda, Rows.extreme(seed), state, random.nextInt(Rows.DIMENSION)))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void theWorstRowFillsTheGibbsWindow() {
        long[] state = new long[Rows.DIMENSION];
        Arrays.fill(state, -GibbsRegression.GRID);
        assertThat(partOfWindow("0", new Rows(List.of(new double[] {1, 1, 0, 1})), state, 0))
                .isEqualTo(1);
    }
}
