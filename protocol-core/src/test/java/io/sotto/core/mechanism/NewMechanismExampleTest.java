package io.sotto.core.mechanism;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example of docs/library.md. */
class NewMechanismExampleTest {
    /** Says of each count only whether, with noise, it reaches a threshold. */
    record ReachesThreshold(int inputLength, long threshold, PrivacyCost cost) implements Mechanism {
        @Override
        public String name() {
            return "reaches-threshold";
        }

        @Override
        public int outputLength() {
            return inputLength;
        }

        @Override
        public Shares apply(Session session, Shares counts) {
            Sensitivity oneRow = new Sensitivity(BigInteger.ONE, 1);
            Shares noisy = new LaplaceMechanism(inputLength, oneRow, cost).apply(session, counts);
            BitShares below = Comparison.isNegative(session, noisy.plus(BigInteger.valueOf(-threshold)), 100);
            return Conversion.toNumbers(session, below.not());
        }
    }

    @Test
    void threePartiesLearnWhichCountsAreLarge() {
        Mechanism mechanism = new ReachesThreshold(3, 1000, PrivacyCost.ofEpsilon(BigDecimal.ONE));
        long[][] counts = {{500, 10, 0}, {400, 20, 2000}, {300, 30, 0}};
        List<PrimeVector> answers = InMemoryNetwork.run(3, channel -> {
                    Session session = Session.start(channel, CoinSource.KEYED);
                    PrimeVector own = PrimeVector.of(counts[channel.self()]);
                    return Release.run(session, List.of(mechanism), List.of(own))
                            .get(0);
                })
                .results();
        assertThat(answers).containsOnly(PrimeVector.of(1, 0, 1));
    }

    @Test
    void aCountAtTheThresholdPassesWhenItsNoiseIsNotNegative() {
        Mechanism mechanism = new ReachesThreshold(2000, 30, PrivacyCost.ofEpsilon(BigDecimal.ONE));
        long[] answers = Simulation.longs(Simulation.run(
                3,
                1,
                session -> Release.run(session, List.of(mechanism), List.of(PrimeVector.filled(2000, BigInteger.TEN)))
                        .get(0)));
        assertThat(GoodnessOfFit.pValue(answers, 0, 1, answer -> Math.exp((double) answer) / (1 + Math.E)))
                .isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }
}
