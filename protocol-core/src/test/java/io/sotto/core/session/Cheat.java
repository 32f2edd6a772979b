package io.sotto.core.session;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A party that changes what it sends, among honest ones on the in-memory network. */
record Cheat(int party, Lie lie) {
    /** What goes to a peer in place of an honest message, which may be changed in place. Rounds count from 1. */
    interface Lie {
        byte[] tell(int round, int peer, byte[] message);
    }

    /** Tells the peers that nothing more will come, so that each party's own abort is seen. No message is so long. */
    private static final byte[] GONE = new byte[1 << 20];

    /** The message of each honest party that found a fault itself. */
    List<String> aborts(int parties, Consumer<Channel> protocol) {
        List<List<String>> byParty = InMemoryNetwork.run(parties, network -> abort(network, protocol))
                .results();
        return IntStream.range(0, parties)
                .filter(other -> other != party)
                .boxed()
                .flatMap(honest -> byParty.get(honest).stream())
                .toList();
    }

    private List<String> abort(Channel network, Consumer<Channel> protocol) {
        try {
            protocol.accept(new Link(network, network.self() == party ? lie : (round, peer, message) -> message));
            return List.of();
        } catch (PeerGone stopped) {
            return List.of();
        } catch (ProtocolAbort abort) {
            return List.of(String.valueOf(abort.getMessage()));
        } finally {
            byte[][] farewells = new byte[network.parties()][];
            Arrays.setAll(farewells, peer -> peer == network.self() ? Round.NOTHING : GONE);
            network.exchange(farewells, new int[network.parties()]);
        }
    }

    private static final class PeerGone extends RuntimeException {}

    private static final class Link extends ForwardingChannel {
        private final Lie lie;
        private int round;

        Link(Channel network, Lie lie) {
            super(network);
            this.lie = lie;
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            round++;
            byte[][] told = new byte[parties()][];
            Arrays.setAll(
                    told,
                    peer -> outgoing[peer].length == 0 ? Round.NOTHING : lie.tell(round, peer, outgoing[peer].clone()));
            byte[][] incoming = super.exchange(told, incomingBytes);
            if (Arrays.stream(incoming).anyMatch(message -> message.length == GONE.length)) {
                throw new PeerGone();
            }
            return incoming;
        }
    }
}
