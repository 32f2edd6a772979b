package io.sotto.core.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.sharing.Committee;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A stream has full rank even if an outsider can work out its key, so {@link SecrecyTest} rests on these tests. False
 * alarms are rarer than 2^-200 in all.
 */
class RunKeysTest {
    private static final int NOBODY = -1;

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void aPairsStreamChangesWithEitherOfItsSeedsAndNoOther(int parties) {
        Map<Integer, ByteBuffer> base = streamsByPair(parties, NOBODY);
        assertThat(base).hasSize(parties * (parties - 1) / 2);
        for (int fresh = 0; fresh < parties; fresh++) {
            int member = 1 << fresh;
            streamsByPair(parties, fresh)
                    .forEach((pair, stream) -> assertThat(stream.equals(base.get(pair)))
                            .as("the stream of %s is unchanged by the seed of %s", pair, member)
                            .isEqualTo((pair & member) == 0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void eachContributionReachesTheHoldersOfOneKeyAndNobodyElse(int parties) {
        List<Integer> pairsAndCoinHolders = new ArrayList<>(setsOf(2, parties));
        pairsAndCoinHolders.addAll(setsOf(parties - (parties - 1) / 2, parties));
        List<Map<ByteBuffer, Integer>> bySender = InMemoryNetwork.run(parties, RunKeysTest::whoHasEachContribution)
                .results();
        for (int sender = 0; sender < parties; sender++) {
            int member = 1 << sender;
            assertThat(bySender.get(sender).values())
                    .containsExactlyInAnyOrderElementsOf(pairsAndCoinHolders.stream()
                            .filter(holders -> (holders & member) != 0)
                            .toList());
        }
    }

    /** Sets of parties are bit masks. */
    private static List<Integer> setsOf(int size, int parties) {
        return IntStream.range(0, 1 << parties)
                .filter(mask -> Integer.bitCount(mask) == size)
                .boxed()
                .toList();
    }

    private static Map<ByteBuffer, Integer> whoHasEachContribution(Channel network) {
        Map<ByteBuffer, Integer> holders = new HashMap<>();
        Channel watched = new ForwardingChannel(network) {
            @Override
            public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
                for (int peer = 0; peer < parties(); peer++) {
                    for (int at = 0; at < outgoing[peer].length; at += KeyStream.KEY_BYTES) {
                        ByteBuffer contribution = ByteBuffer.wrap(outgoing[peer], at, KeyStream.KEY_BYTES);
                        holders.merge(contribution, 1 << self() | 1 << peer, (some, more) -> some | more);
                    }
                }
                return super.exchange(outgoing, incomingBytes);
            }
        };
        agree(watched, NOBODY);
        return holders;
    }

    private static Map<Integer, ByteBuffer> streamsByPair(int parties, int freshParty) {
        Map<Integer, ByteBuffer> streams = new HashMap<>();
        List<RunKeys> keys = InMemoryNetwork.run(parties, channel -> agree(channel, freshParty))
                .results();
        for (int pair : setsOf(2, parties)) {
            int[] members = RunKeys.members(pair);
            streams.put(pair, keys.get(members[0]).dealingWith(members[1]).bytes(32));
        }
        return streams;
    }

    private static RunKeys agree(Channel channel, int freshParty) {
        int seed = channel.self() == freshParty ? 1000 : channel.self();
        return new RunKeys(channel, new Committee(channel.parties()), new SplittableRandom(seed));
    }
}
