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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test of fairness here has a false-alarm rate of one in a million. */
class CheckedCoinsTest {
    static final String FAILED_CHECK =
            "the check of the coins failed: some party input a seed that is not a bit, or lied in the check";

    private static final int COUNT = 4096;

    @ParameterizedTest
    @CsvSource({"3,0,2", "3,2,3", "4,3,5", "5,1,7", "9,8,12"})
    void onePartyThatInputsOneNonBitStopsTheRun(int parties, int cheat, int element) {
        BinaryField field = BinaryField.forParties(parties);
        IntFunction<SlicedVector> inputs = party -> {
            SlicedVector own = field.embed(randomBits(party));
            field.addMultiple(
                    own, BitVector.of(COUNT, lane -> party == cheat && lane == 77), BigInteger.valueOf(element));
            return own;
        };
        assertThatThrownBy(() -> coins(parties, inputs))
                .isInstanceOf(ProtocolAbort.class)
                .hasMessage(FAILED_CHECK);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void constantBitsLeaveTheCoinsFair(int parties) {
        BinaryField field = BinaryField.forParties(parties);
        BitVector ones = BitVector.filled(COUNT, true);
        BitVector oneCheat = coins(parties, party -> field.embed(party == 1 ? ones : randomBits(party)));
        BitVector allCheat = coins(parties, party -> field.embed(ones));
        assertThat(fairness(oneCheat)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fairness(allCheat)).isGreaterThan(FALSE_ALARM_RATE);
        assertThat(fairness(ones)).isLessThan(FALSE_ALARM_RATE);
        // Both runs have the same public coins, which therefore do not give the honest parties' coins away.
        assertThat(fairness(oneCheat.xor(allCheat))).isGreaterThan(FALSE_ALARM_RATE);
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

    private static BitVector coins(int parties, IntFunction<SlicedVector> inputs) {
        return Simulation.agreed(InMemoryNetwork.run(parties, channel -> {
            RunKeys keys = new RunKeys(channel, new Committee(parties), new SplittableRandom(channel.self()));
            SlicedVector share = CheckedCoins.combine(channel, keys, inputs.apply(channel.self()));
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
}
