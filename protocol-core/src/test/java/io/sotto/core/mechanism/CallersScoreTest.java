package io.sotto.core.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import io.sotto.core.variate.ExponentialChoice;
import io.sotto.core.variate.GibbsSampler;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CallersScoreTest {
    private static final PrivacyCost COST = PrivacyCost.ofEpsilon(BigDecimal.valueOf(8));

    /** The sum of each coordinate times its total: a person who moves one total by 1 moves it by a grid index. */
    private record Linear(int inputLength, int bits, BigInteger sensitivity) implements GibbsMechanism.Score {
        @Override
        public Shares of(Session session, Shares totals, List<Shares> coordinates) {
            int states = coordinates.get(0).length();
            return session.multiply(Shares.concat(coordinates), totals.repeatEach(states)).split(inputLength).stream()
                    .reduce(Shares::plus)
                    .orElseThrow();
        }
    }

    @Test
    void theChoiceHasHalfOfEpsilonOverTheSensitivityAsItsRate() {
        ExponentialMechanism mechanism = new ExponentialMechanism(1024, 32, BigInteger.valueOf(4), COST);
        assertThat(mechanism.errorBound(0.01)).isBetween(Math.log(102_300), 1.001 * Math.log(102_300));
        long[] scores = LongStream.range(0, 1024)
                .map(index -> index == 700 ? 3_000_000 : -5000 * index)
                .toArray();
        assertThat(release(mechanism, scores)).containsExactly(700);
    }

    @Test
    void aGibbsChainSplitsEpsilonOverAllItsSteps() {
        Linear score = new Linear(2, 16, BigInteger.valueOf(63));
        long[] totals = {3, -2};
        // The same seed gives the same coins, and so the same state at the same rate: 8 / (2 x 63 x 4 steps).
        assertThat(release(new GibbsMechanism(2, 64, 2, score, COST), totals))
                .isEqualTo(chain(score, totals, 1 / 63.0))
                .isNotEqualTo(chain(score, totals, 2 / 63.0));
    }

    @Test
    void aGibbsChainFindsAClearOptimum() {
        GibbsMechanism mechanism = new GibbsMechanism(3, 2, 1, new Linear(3, 24, BigInteger.ONE), COST);
        assertThat(release(mechanism, new long[] {-1_000_000, 500, -90})).containsExactly(0, 1, 0);
    }

    @Test
    void refusesBadBounds() {
        assertThatThrownBy(() -> new ExponentialMechanism(4, 8, BigInteger.ZERO, COST))
                .hasMessageContaining("at least 1");
        assertThatThrownBy(() -> new ExponentialMechanism(4, 100, BigInteger.ONE, COST))
                .hasMessageContaining("scoreBits");
        assertThatThrownBy(() -> new GibbsMechanism(200, 2, 200, new Linear(200, 8, BigInteger.ONE), COST))
                .hasMessageContaining("dimensions times sweeps");
    }

    private static long[] chain(Linear score, long[] totals, double rate) {
        GibbsSampler sampler = new GibbsSampler(new ExponentialChoice(64, 16, BigDecimal.valueOf(rate), 20), 2, 2);
        Shares known = Shares.ofPublic(PrimeVector.of(totals));
        return Simulation.longs(Simulation.run(
                3,
                1,
                session -> session.release(
                        Shares.concat(sampler.draw(session, (branch, states) -> score.of(branch, known, states), 1)))));
    }

    private static long[] release(Mechanism mechanism, long[] totals) {
        return Simulation.longs(Simulation.run(
                3,
                1,
                session -> session.release(mechanism.apply(
                        session, session.input(1, PrimeVector.of(totals)).get(0)))));
    }
}
