package io.sotto.core.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BitVector;
import io.sotto.core.sharing.Committee;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoinsTest {
    private static final int COUNT = 8192;

    /** 126 tests in all, each with a false-alarm rate of one in a million. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void oneFreshSeedMakesAllCoinsFresh(int parties) {
        for (CoinSource source : CoinSource.values()) {
            BitVector base = coins(parties, source, -1);
            for (int fresh = 0; fresh < parties; fresh++) {
                assertThat(fairness(base.xor(coins(parties, source, fresh))))
                        .isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
            }
            assertThat(fairness(base.xor(coins(parties, source, -1)))).isLessThan(GoodnessOfFit.FALSE_ALARM_RATE);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void everyCoalitionLacksAStreamThatEntersEveryCoin(int parties) {
        Committee committee = new Committee(parties);
        List<Map<Integer, BitVector>> streamsByParty = InMemoryNetwork.run(parties, channel -> {
                    Map<Integer, BitVector> streams = new HashMap<>();
                    new RunKeys(channel, committee, new SplittableRandom(channel.self()))
                            .coinStreams()
                            .forEach((holders, stream) -> streams.put(holders, stream.bits(COUNT)));
                    return streams;
                })
                .results();
        Map<Integer, BitVector> all = new HashMap<>();
        streamsByParty.forEach(all::putAll);
        assertThat(all.values()).doesNotHaveDuplicates();
        assertThat(all.values().stream().reduce(BitVector::xor)).contains(coins(parties, CoinSource.KEYED, -1));

        for (int coalition = 0; coalition < 1 << parties; coalition++) {
            if (Integer.bitCount(coalition) == committee.threshold()) {
                Map<Integer, BitVector> unknown = new HashMap<>(all);
                for (int member : RunKeys.members(coalition)) {
                    unknown.values().removeAll(streamsByParty.get(member).values());
                }
                assertThat(unknown).hasSize(1);
            }
        }
    }

    /** Two of these draws are equal by chance with probability below 2^-500. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void noCoinsRepeatAroundOrInParallel(int parties) {
        Function<Session, BitVector> draw = session -> session.openMasked(session.coins(512));
        for (CoinSource source : CoinSource.values()) {
            List<BitVector> draws = Simulation.agreed(Simulation.measure(parties, source, party -> party, session -> {
                List<BitVector> opened = new ArrayList<>(List.of(draw.apply(session)));
                opened.addAll(session.parallel(List.of(draw, draw)));
                opened.add(draw.apply(session));
                return opened;
            }));
            assertThat(draws).hasSize(4).doesNotHaveDuplicates();
        }
    }

    private static BitVector coins(int parties, CoinSource source, int freshParty) {
        return Simulation.agreed(Simulation.measure(
                parties,
                source,
                party -> party == freshParty ? 1000 + party : party,
                session -> session.openMasked(session.coins(COUNT))));
    }

    private static double fairness(BitVector bits) {
        long[] nibbles = IntStream.range(0, COUNT / 4)
                .mapToLong(nibble -> IntStream.range(0, 4)
                        .map(bit -> bits.get(4 * nibble + bit) ? 1 << bit : 0)
                        .sum())
                .toArray();
        return GoodnessOfFit.pValue(nibbles, 0, 15, value -> 1 / 16.0);
    }
}
