package io.sotto.party;

import io.sotto.core.session.Channel;
import io.sotto.core.session.ForwardingChannel;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.run.RunChannel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A channel whose first round also carries every party's vote on a proposal. A vote names the proposal, so parties that
 * heard different ones stop: shares of two noises on one total would give an insider two answers.
 */
final class NoiseVote extends ForwardingChannel {
    private static final int USE = 1;
    private static final int DRAW_MORE = 2;

    private final Channel channel;
    private final byte[] proposalDigest;
    private final int own;
    private boolean counted;
    private int unanimous;

    NoiseVote(Channel channel, NoiseProposal proposal, boolean use, boolean drawMore) {
        super(channel);
        this.channel = channel;
        this.proposalDigest = Digests.sha256().digest(Json.write(proposal).getBytes(StandardCharsets.UTF_8));
        this.own = (use ? USE : 0) | (drawMore ? DRAW_MORE : 0);
    }

    /** False until the first round is over. */
    boolean allUse() {
        return (unanimous & USE) != 0;
    }

    /** False until the first round is over. */
    boolean allDrawMore() {
        return (unanimous & DRAW_MORE) != 0;
    }

    @Override
    public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
        if (counted) {
            return channel.exchange(outgoing, incomingBytes);
        }
        counted = true;
        int voteBytes = proposalDigest.length + 1;
        byte[][] withVotes = outgoing.clone();
        int[] longer = incomingBytes.clone();
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self()) {
                longer[peer] += voteBytes;
                withVotes[peer] = ByteBuffer.allocate(voteBytes + outgoing[peer].length)
                        .put(proposalDigest)
                        .put((byte) own)
                        .put(outgoing[peer])
                        .array();
            }
        }
        byte[][] incoming = channel.exchange(withVotes, longer);
        int votes = own;
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self()) {
                byte[] message = incoming[peer];
                if (message.length != longer[peer]
                        || !Arrays.equals(Arrays.copyOf(message, proposalDigest.length), proposalDigest)) {
                    throw new ProtocolAbort("party " + (peer + 1) + " heard another proposal about the noise");
                }
                votes &= message[proposalDigest.length];
                incoming[peer] = Arrays.copyOfRange(message, voteBytes, message.length);
            }
        }
        unanimous = votes;
        if (allUse() && channel instanceof RunChannel run) {
            // Only the totals come before the opening now, so their round can carry the notes.
            run.noteOpening();
        }
        return incoming;
    }
}
