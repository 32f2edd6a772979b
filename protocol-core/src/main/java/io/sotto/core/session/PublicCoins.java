package io.sotto.core.session;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/** Coins that every party knows and none chose, by commit and reveal (Blum 1981). */
final class PublicCoins {
    private PublicCoins() {}

    /** Three rounds. No party reveals before it has heard that every other has finished the first. */
    static KeyStream toss(Channel channel, KeyStream entropy) {
        byte[] ownSeed = entropy.bytes(KeyStream.KEY_BYTES).array();
        List<byte[]> commitments = broadcast(channel, commitment(channel.self(), ownSeed));
        byte[] heard = hash(commitments);
        if (!broadcast(channel, heard).stream().allMatch(echo -> MessageDigest.isEqual(echo, heard))) {
            throw new ProtocolAbort("the parties did not receive the same commitments to the public coin");
        }
        List<byte[]> seeds = broadcast(channel, ownSeed);
        for (int party = 0; party < seeds.size(); party++) {
            if (!MessageDigest.isEqual(commitment(party, seeds.get(party)), commitments.get(party))) {
                // This is proof: both came straight from that party, and no other can change either.
                throw new ProtocolAbort("party " + (party + 1) + " revealed a seed that it had not committed to");
            }
        }
        return new KeyStream(hash(seeds));
    }

    /** It names its party, so that nobody can pass another's commitment off as their own. */
    private static byte[] commitment(int party, byte[] seed) {
        return hash(List.of(new byte[] {(byte) party}, seed));
    }

    private static byte[] hash(List<byte[]> parts) {
        MessageDigest digest = RunKeys.sha256();
        parts.forEach(digest::update);
        return digest.digest();
    }

    /** Every party's message, this one's included. */
    private static List<byte[]> broadcast(Channel channel, byte[] message) {
        Round round = new Round(channel);
        round.swapWithEveryPeer(message);
        ByteBuffer[] received = round.run();
        List<byte[]> messages = new ArrayList<>();
        for (int party = 0; party < received.length; party++) {
            byte[] bytes = message.clone();
            if (party != channel.self()) {
                received[party].get(bytes);
            }
            messages.add(bytes);
        }
        return messages;
    }
}
