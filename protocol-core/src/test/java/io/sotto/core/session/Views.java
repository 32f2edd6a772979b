package io.sotto.core.session;

import io.sotto.core.field.BinaryField;
import io.sotto.core.sharing.Committee;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * What each coalition sees of one run: the messages that it gets from the others, and the key streams from which its
 * members derive shares. Each lane is one sample of that view.
 *
 * <p>Dealing is linear. So if the view and the secrets together have full rank, no combination of what the coalition
 * sees is fixed by the secrets, and the view is uniform whatever they are.
 */
final class Views {
    /** One party's side of a run, which first agrees on the keys. It returns its shares, encoded. */
    interface Protocol {
        List<byte[]> run(Channel channel, RandomGenerator entropy, int lanes);
    }

    /** The columns that one party has. Streams and messages are by peer. */
    private record Party(
            List<List<byte[]>> streams, List<List<byte[]>> messages, List<byte[]> ownBits, List<byte[]> shares) {}

    private final Columns columns;
    private final int lanes;
    private final List<Party> parties;
    private final byte[] ones;

    /**
     * Runs the protocol.
     *
     * @param vectors the most that a dealer deals, each of {@code lanes} entries
     * @param rounds how many to record, after the keys are agreed
     */
    Views(int size, Columns columns, int vectors, int rounds, Protocol protocol) {
        boolean bits = columns == Columns.BITS;
        int perStream = bits ? vectors * BinaryField.forParties(size).encodedBytes(8) : vectors;
        int ownBits = bits ? vectors : 0;
        int mostColumns = size * (size - 1) / 2 * perStream + size * ownBits + 1;
        // The spare lanes put a chance dependence below 2^-256, and make a column longer than a hash.
        int lanes = (mostColumns / 8 + (bits ? 34 : 2)) * 8;
        this.columns = columns;
        this.lanes = lanes;
        this.parties = InMemoryNetwork.run(size, channel -> {
                    // The same seeds give the protocol's own keys, with every stream at its start.
                    RunKeys keys = new RunKeys(channel, new Committee(size), new SplittableRandom(channel.self()));
                    List<List<byte[]>> streams = IntStream.range(0, size)
                            .mapToObj(peer -> peer == channel.self()
                                    ? List.<byte[]>of()
                                    : read(keys.dealingWith(peer), perStream))
                            .toList();
                    Recorder recorder = new Recorder(channel, rounds);
                    List<byte[]> shares = protocol.run(recorder, new SplittableRandom(channel.self()), lanes).stream()
                            .flatMap(share -> columns.cut(share, lanes).stream())
                            .toList();
                    return new Party(streams, recorder.messages, read(keys.own(), ownBits), shares);
                })
                .results();
        this.ones = columns.ones(lanes);
        List<byte[]> all = new ArrayList<>(List.of(ones));
        parties.forEach(party -> party.streams().forEach(all::addAll));
        for (Party party : parties) {
            party.messages().forEach(all::addAll);
            all.addAll(party.ownBits());
            all.addAll(party.shares());
        }
        columns.thinOut(all);
    }

    /** The members of each coalition of t whose view falls short of full rank. */
    List<List<Integer>> coalitionsThatLearnSomething() {
        // The promised t: a committee that lowered its threshold must not lower the test's too.
        int threshold = (parties.size() - 1) / 2;
        return IntStream.range(0, 1 << parties.size())
                .filter(mask -> Integer.bitCount(mask) == threshold)
                .mapToObj(mask -> IntStream.of(RunKeys.members(mask)).boxed().toList())
                .filter(members -> {
                    List<byte[]> seen = secretsAndView(members);
                    return columns.rank(seen) < seen.size();
                })
                .toList();
    }

    /** Those whose shares do not follow from their view, which would then be missing something. */
    List<Integer> partiesWithUnexplainedShares() {
        return IntStream.range(0, parties.size())
                .filter(party -> {
                    List<byte[]> seen = secretsAndView(List.of(party));
                    int rank = columns.rank(seen);
                    seen.addAll(parties.get(party).shares());
                    return columns.rank(seen) > rank;
                })
                .boxed()
                .toList();
    }

    /** A secret is either the same in every lane, and so a multiple of the ones, or a party's own bits for coins. */
    private List<byte[]> secretsAndView(List<Integer> members) {
        List<byte[]> seen = new ArrayList<>(List.of(ones));
        parties.forEach(party -> seen.addAll(party.ownBits()));
        for (int member : members) {
            for (int peer = 0; peer < parties.size(); peer++) {
                if (!members.contains(peer)) {
                    seen.addAll(parties.get(member).messages().get(peer));
                }
                // Two members have one stream between them.
                if (!members.contains(peer) || member < peer) {
                    seen.addAll(parties.get(member).streams().get(peer));
                }
            }
        }
        return seen;
    }

    private List<byte[]> read(KeyStream stream, int count) {
        return columns.cut(stream.bytes(count * columns.bytes(lanes)).array(), lanes);
    }

    private final class Recorder extends ForwardingChannel {
        private final List<List<byte[]>> messages = new ArrayList<>();
        private final int lastRound;
        private int round;

        Recorder(Channel network, int lastRound) {
            super(network);
            this.lastRound = lastRound;
            for (int peer = 0; peer < network.parties(); peer++) {
                messages.add(new ArrayList<>());
            }
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            byte[][] incoming = super.exchange(outgoing, incomingBytes);
            if (round > 0 && round <= lastRound) {
                for (int peer = 0; peer < incoming.length; peer++) {
                    messages.get(peer).addAll(columns.cut(incoming[peer], lanes));
                }
            }
            round++;
            return incoming;
        }
    }
}
