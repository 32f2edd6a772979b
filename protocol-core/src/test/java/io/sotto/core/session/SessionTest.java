package io.sotto.core.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void sumsAndMultipliesNumbers(int parties) {
        Outcome<PrimeVector> outcome = Simulation.measure(parties, 1, session -> {
            Shares sum = session.inputSum(PrimeVector.of(session.self() + 1, -7, 0));
            return session.release(session.multiply(session.multiply(sum, sum), sum));
        });
        long first = parties * (parties + 1L) / 2;
        long second = -7L * parties;
        assertThat(Simulation.longs(Simulation.agreed(outcome)))
                .containsExactly(first * first * first, second * second * second, 0);
        assertThat(outcome.rounds()).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void combinesBits(int parties) {
        BitVector opened = Simulation.run(parties, 2, session -> {
            List<BitShares> inputs = session.input(3, BitVector.of(200, lane -> (lane >> session.self() & 1) == 1));
            return session.openMasked(
                    session.and(session.and(inputs.get(0), inputs.get(1).not()), inputs.get(2)));
        });
        assertThat(opened).isEqualTo(BitVector.of(200, lane -> lane % 8 == 0b101));
    }

    @Test
    void withThreePartiesAnAndSendsTwoBitsAndAProductSixteenBytes() {
        long idle = bytesSent(session -> true);
        assertThat(bytesSent(session -> session.and(session.coins(8000), session.coins(8000))) - idle)
                .isEqualTo(2000);
        Shares zeros = Shares.ofPublic(PrimeVector.zeros(100));
        assertThat(bytesSent(session -> session.multiply(zeros, zeros)) - idle).isEqualTo(1600);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void theSharesOfAConstantInputAreUniformAtEveryParty(int parties) {
        int length = 4000;
        List<PrimeVector> shares = Simulation.measure(
                        parties,
                        3,
                        session -> session.input(1, PrimeVector.zeros(length))
                                .get(0)
                                .secretShareValues())
                .results();
        for (PrimeVector share : shares) {
            long[] nibbles = IntStream.range(0, length)
                    .mapToLong(index -> share.signed(index).longValue() & 15)
                    .toArray();
            assertThat(GoodnessOfFit.pValue(nibbles, 0, 15, value -> 1 / 16.0))
                    .isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void anOpeningWithOneWrongShareAborts(int cheat) {
        assertThatThrownBy(() -> Simulation.run(4, 4, session -> {
                    Shares sum = session.inputSum(PrimeVector.of(1, 2));
                    PrimeVector error = PrimeVector.of(0, session.self() == cheat ? 1 : 0);
                    return session.release(sum.plus(Shares.ofSecretShareValues(error)));
                }))
                .isInstanceOf(ProtocolAbort.class)
                .hasMessageContaining("one polynomial");
    }

    @Test
    void aRefusedReleaseSendsNothing() {
        List<Integer> roundsAtParties = InMemoryNetwork.run(3, channel -> {
                    RefusingChannel refusing = new RefusingChannel(channel);
                    Session session = Session.start(refusing, CoinSource.KEYED);
                    Shares sum = session.inputSum(PrimeVector.of(1));
                    assertThatThrownBy(() -> session.release(sum)).hasMessage("not charged");
                    return refusing.rounds;
                })
                .results();
        assertThat(roundsAtParties).containsOnly(2);
    }

    @Test
    void parallelProtocolsTakeTheRoundsOfTheLongest() {
        Outcome<List<PrimeVector>> outcome = Simulation.measure(5, 5, session -> {
            List<Function<Session, PrimeVector>> nested = List.of(squarings(0), squarings(3));
            return session.parallel(List.of(squarings(1), branch -> PrimeVector.concat(branch.parallel(nested))));
        });
        assertThat(Simulation.agreed(outcome)).containsExactly(PrimeVector.of(25), PrimeVector.of(5, 390_625));
        assertThat(outcome.rounds()).isEqualTo(1 + 1 + 3 + 1);
    }

    @Test
    void aFailureInOneBranchStopsTheRun() {
        List<Function<Session, PrimeVector>> branches = new ArrayList<>(List.of(squarings(3)));
        branches.add(branch -> {
            throw new IllegalStateException("broken branch");
        });
        assertThatThrownBy(() -> Simulation.run(3, 6, session -> session.parallel(branches)))
                .hasMessage("broken branch");
    }

    @Test
    void partiesWhoseVectorsDifferInLengthAbort() {
        assertThatThrownBy(() ->
                        Simulation.run(3, 7, session -> session.inputSum(PrimeVector.zeros(session.self() + 1))))
                .isInstanceOf(ProtocolAbort.class)
                .hasMessageContaining("were due");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10})
    void refusesTooFewOrTooManyParties(int parties) {
        assertThatThrownBy(() -> Simulation.run(parties, 8, session -> true)).hasMessageContaining("3 to 9");
    }

    private static long bytesSent(Function<Session, Object> protocol) {
        return Simulation.measure(3, 1, protocol).bytesSent().get(0);
    }

    private static Function<Session, PrimeVector> squarings(int count) {
        return session -> {
            Shares value = session.inputSum(PrimeVector.of(1));
            for (int squaring = 0; squaring < count; squaring++) {
                value = session.multiply(value, value);
            }
            return session.release(value);
        };
    }

    private static final class RefusingChannel extends ForwardingChannel {
        private int rounds;

        RefusingChannel(Channel network) {
            super(network);
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            rounds++;
            return super.exchange(outgoing, incomingBytes);
        }

        @Override
        public void beforeRelease() {
            throw new ProtocolAbort("not charged");
        }
    }
}
