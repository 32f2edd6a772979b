package io.sotto.core.session;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.SlicedVector;
import io.sotto.core.sharing.Committee;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test of fairness here has a false-alarm rate of one in a million. */
class CheckedCoinsTest {
    private static final int COUNT = 4096;

    @ParameterizedTest
    @CsvSource({"3,0,2", "3,2,3", "4,3,5", "5,1,7", "9,8,12"})
    void onePartyThatInputsOneNonBitIsNamed(int parties, int cheat, int element) {
        BinaryField field = BinaryField.forParties(parties);
        IntFunction<SlicedVector> inputs = party -> {
            SlicedVector own = field.embed(randomBits(party));
            field.addMultiple(
                    own, BitVector.of(COUNT, lane -> party == cheat && lane == 77), BigInteger.valueOf(element));
            return own;
        };
        assertThatThrownBy(() -> coins(parties, inputs, UnaryOperator.identity()))
                .isInstanceOf(ProtocolAbort.class)
                .hasMessage("party " + (cheat + 1) + " input a seed that is not a bit");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void constantBitsLeaveTheCoinsFair(int parties) {
        BinaryField field = BinaryField.forParties(parties);
        BitVector ones = BitVector.filled(COUNT, true);
        BitVector oneCheat =
                coins(parties, party -> field.embed(party == 1 ? ones : randomBits(party)), UnaryOperator.identity());
        BitVector allCheat = coins(parties, party -> field.embed(ones), UnaryOperator.identity());
        assertThat(fairness(oneCheat)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fairness(allCheat)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fairness(ones)).isLessThan(FALSE_ALARM_RATE);
        // Both runs have the same public coins, which therefore do not give the honest parties' coins away.
        assertThat(fairness(oneCheat.xor(allCheat))).isGreaterThan(FALSE_ALARM_RATE);
    }

    @ParameterizedTest
    @CsvSource({"1,did not receive the same commitments", "3,party 1 revealed a seed that it had not committed to"})
    void aPartyThatChangesItsPartOfThePublicCoinStopsTheRun(int round, String message) {
        IntFunction<SlicedVector> inputs = party -> BinaryField.GF4.embed(randomBits(party));
        assertThatThrownBy(() -> coins(3, inputs, channel -> new Tampering(channel, round)))
                .isInstanceOf(ProtocolAbort.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBatchTakesThreeRoundsAndLongDrawsTakeSeveral() {
        assertThat(rounds(1)).isEqualTo(1 + 3);
        assertThat(rounds(3_000_000)).isEqualTo(1 + 6);
    }

    private static int rounds(int count) {
        return Simulation.measure(3, CoinSource.CHECKED, party -> party, session -> {
                    assertThat(session.coins(count).length()).isEqualTo(count);
                    return true;
                })
                .rounds();
    }

    private static BitVector coins(int parties, IntFunction<SlicedVector> inputs, UnaryOperator<Channel> links) {
        return Simulation.agreed(InMemoryNetwork.run(parties, channel -> {
            RunKeys keys = new RunKeys(channel, new Committee(parties), new SplittableRandom(channel.self()));
            SlicedVector share = CheckedCoins.combine(links.apply(channel), keys, inputs.apply(channel.self()));
            return new SharingProtocol<>(channel, keys, share.field())
                    .open(share)
                    .constantTerms();
        }));
    }

    private static BitVector randomBits(int party) {
        SplittableRandom random = new SplittableRandom(100L + party);
        return BitVector.of(COUNT, lane -> random.nextBoolean());
    }

    private static double fairness(BitVector bits) {
        long[] pairs = IntStream.range(0, COUNT / 2)
                .mapToLong(pair -> (bits.get(2 * pair) ? 2 : 0) + (bits.get(2 * pair + 1) ? 1 : 0))
                .toArray();
        return GoodnessOfFit.pValue(pairs, 0, 3, value -> 0.25);
    }

    /** Flips the last bit that the first party sends to the second in one round. */
    private static final class Tampering implements Channel {
        private final Channel network;
        private int roundsLeft;

        Tampering(Channel network, int round) {
            this.network = network;
            this.roundsLeft = round;
        }

        @Override
        public int parties() {
            return network.parties();
        }

        @Override
        public int self() {
            return network.self();
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            if (--roundsLeft == 0 && self() == 0) {
                outgoing[1] = outgoing[1].clone();
                outgoing[1][outgoing[1].length - 1] ^= 1;
            }
            return network.exchange(outgoing, incomingBytes);
        }
    }
}
