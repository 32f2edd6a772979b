package io.sotto.core.session;

import io.sotto.core.sharing.Committee;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One party's key streams for one run. A key belongs to a set of parties, written as a bit mask, and is the hash of a
 * fresh contribution from each of them: it is unpredictable if any one contribution is.
 */
final class RunKeys {
    private enum Purpose {
        DEALING,
        COINS
    }

    private record Name(Purpose purpose, int holders) {}

    private final int self;
    private final KeyStream own;
    private final Map<Name, KeyStream> streams = new LinkedHashMap<>();

    /** Agrees on the keys, in one round. */
    RunKeys(Channel channel, Committee committee, RandomGenerator entropy) {
        self = channel.self();
        own = new KeyStream(draw(entropy));
        Map<Name, byte[]> contributions = new LinkedHashMap<>();
        Round round = new Round(channel);
        for (Name name : namesHeldBy(self, committee)) {
            byte[] contribution = draw(entropy);
            contributions.put(name, contribution);
            for (int peer : members(name.holders() & ~(1 << self))) {
                round.send(peer, contribution);
                round.expect(peer, KeyStream.KEY_BYTES);
            }
        }
        ByteBuffer[] received = round.run();
        contributions.forEach((name, contribution) -> streams.put(name, derive(name, contribution, received)));
    }

    /** The stream that this party alone has. */
    KeyStream own() {
        return own;
    }

    KeyStream dealingWith(int peer) {
        return Objects.requireNonNull(streams.get(new Name(Purpose.DEALING, 1 << self | 1 << peer)));
    }

    /** The coin stream of each set of n - t parties that this party is in. */
    Map<Integer, KeyStream> coinStreams() {
        Map<Integer, KeyStream> byHolders = new LinkedHashMap<>();
        streams.forEach((name, stream) -> {
            if (name.purpose() == Purpose.COINS) {
                byHolders.put(name.holders(), stream);
            }
        });
        return byHolders;
    }

    static int[] members(int mask) {
        return IntStream.range(0, Committee.MAX_SIZE)
                .filter(party -> (mask >> party & 1) != 0)
                .toArray();
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    private KeyStream derive(Name name, byte[] ownContribution, ByteBuffer[] received) {
        MessageDigest digest = sha256();
        digest.update(ByteBuffer.allocate(5)
                .put((byte) (name.purpose() == Purpose.COINS ? 1 : 0))
                .putInt(name.holders())
                .array());
        byte[] theirs = new byte[KeyStream.KEY_BYTES];
        for (int holder : members(name.holders())) {
            if (holder == self) {
                digest.update(ownContribution);
            } else {
                received[holder].get(theirs);
                digest.update(theirs);
            }
        }
        return new KeyStream(digest.digest());
    }

    private static List<Name> namesHeldBy(int party, Committee committee) {
        List<Name> names = new ArrayList<>();
        for (int holders = 0; holders < 1 << committee.size(); holders++) {
            if ((holders >> party & 1) != 0) {
                if (Integer.bitCount(holders) == 2) {
                    names.add(new Name(Purpose.DEALING, holders));
                }
                if (Integer.bitCount(holders) == committee.size() - committee.threshold()) {
                    names.add(new Name(Purpose.COINS, holders));
                }
            }
        }
        return names;
    }

    private static byte[] draw(RandomGenerator entropy) {
        byte[] key = new byte[KeyStream.KEY_BYTES];
        entropy.nextBytes(key);
        return key;
    }
}
