package io.sotto.messaging.run;

import io.sotto.core.session.Channel;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Countdown;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.message.Terms;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The protocol's channel for one attempt at a run: sealed, chunked round messages to and from each peer. */
public final class RunChannel implements Channel {
    private final RunChannels shared;
    private final List<String> parties;
    private final int self;
    private final AttemptId attempt;
    private final List<PeerLink> links;
    private final Runnable markOpening;
    private @Nullable RunObserver observer;
    private boolean noted;
    private boolean allNoted;
    private int round;
    private long bytesSent;

    RunChannel(RunChannels shared, AttemptId attempt, Countdown timeLeft, Runnable markOpening) {
        this.shared = shared;
        this.parties = shared.self.roster().partyNames();
        this.self = parties.indexOf(shared.self.name());
        this.attempt = attempt;
        this.links = parties.stream().map(peer -> new PeerLink(peer, timeLeft)).toList();
        this.markOpening = markOpening;
    }

    /**
     * The first round: agrees on keys, and aborts unless every peer has the same terms.
     *
     * @return what the first party proposed
     */
    public NoiseProposal handshake(Terms terms, NoiseProposal proposal) {
        Handshake handshake = new Handshake(shared.self, shared.keys.current(), attempt, terms, proposal);
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self) {
                shared.post.tell(parties.get(peer), handshake.hello());
            }
        }
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self) {
                PeerLink link = links.get(peer);
                link.unlock(
                        handshake.keysFor(shared.self.roster().parties().get(peer), link.awaitHello()), shared.dropped);
            }
        }
        return self == 0 ? proposal : links.get(0).awaitHello().noise();
    }

    /** Reports the rounds from now on, or no longer. */
    public void observe(@Nullable RunObserver listener) {
        observer = listener;
    }

    /** From the inbox's thread. Throws {@link Rejected} if the hello is dropped. */
    public void receive(String sender, Message.Hello hello) {
        links.get(peerNamed(sender)).accept(hello);
    }

    /** From the inbox's thread. Throws {@link Rejected} if the envelope is dropped. */
    public void receive(Envelope envelope) {
        links.get(peerNamed(envelope.header().sender())).accept(envelope);
    }

    /** From any thread: the run aborts at its next wait. */
    public void stop(String reason) {
        links.forEach(link -> link.stop(reason));
    }

    /** Counting the handshake. */
    public int rounds() {
        return round + 1;
    }

    /** The size of the round records, headers and tags included. */
    public long bytesSent() {
        return bytesSent;
    }

    @Override
    public int parties() {
        return parties.size();
    }

    @Override
    public int self() {
        return self;
    }

    @Override
    public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
        return noted && !allNoted ? roundWithNotes(outgoing, incomingBytes) : round(outgoing, incomingBytes);
    }

    /**
     * Rules out a refund, on disk, and tells the peers so in the next round. Called by all parties a round before the
     * first release, it saves {@link #beforeRelease} a round of its own.
     */
    public void noteOpening() {
        if (!noted) {
            markOpening.run();
            noted = true;
        }
    }

    /** No share leaves until every party has noted the opening, so a party that loses its note brings about no refund. */
    @Override
    public void beforeRelease() {
        noteOpening();
        if (!allNoted) {
            roundWithNotes(new byte[parties()][0], new int[parties()]);
        }
    }

    /** One more byte, to and from every peer, says that its sender has noted the opening. */
    private byte[][] roundWithNotes(byte[][] outgoing, int[] incomingBytes) {
        byte[][] longer = new byte[parties()][];
        int[] expected = new int[parties()];
        Arrays.setAll(longer, peer -> Arrays.copyOf(outgoing[peer], peer == self ? 0 : outgoing[peer].length + 1));
        Arrays.setAll(expected, peer -> peer == self ? 0 : incomingBytes[peer] + 1);
        byte[][] incoming = round(longer, expected);
        for (int peer = 0; peer < parties(); peer++) {
            if (incoming[peer].length != expected[peer]) {
                throw new ProtocolAbort(parties.get(peer) + " has not noted the opening");
            }
            incoming[peer] = Arrays.copyOf(incoming[peer], incomingBytes[peer]);
        }
        allNoted = true;
        return incoming;
    }

    private byte[][] round(byte[][] outgoing, int[] incomingBytes) {
        long start = System.nanoTime();
        round++;
        for (int peer = 0; peer < parties(); peer++) {
            if (outgoing[peer].length > 0) {
                send(peer, outgoing[peer]);
            }
        }
        byte[][] incoming = new byte[parties()][0];
        for (int peer = 0; peer < parties(); peer++) {
            if (incomingBytes[peer] > 0) {
                incoming[peer] = links.get(peer).awaitRound(round);
                long waited = Math.max(0, links.get(peer).lastArrivalNanos() - start);
                if (observer != null) {
                    observer.heardFrom(parties.get(peer), Duration.ofNanos(waited));
                }
            }
        }
        if (observer != null) {
            observer.roundEnded(Duration.ofNanos(System.nanoTime() - start));
        }
        return incoming;
    }

    private void send(int peer, byte[] message) {
        String recipient = parties.get(peer);
        links.get(peer).sending().seal(parties.get(self), recipient, attempt.uuid(), round, message, record -> {
            bytesSent += record.length;
            shared.outbox.send(recipient, attempt.lane(), record);
        });
    }

    private int peerNamed(String sender) {
        int peer = parties.indexOf(sender);
        if (peer < 0 || peer == self) {
            throw new Rejected(Rejected.Reason.UNAUTHENTIC);
        }
        return peer;
    }
}
