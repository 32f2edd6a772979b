package io.sotto.messaging.run;

import io.sotto.core.session.Channel;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.KeyOffer;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Post;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The protocol's channel for one attempt at a run: sealed, chunked round messages to and from each peer. */
public final class RunChannel implements Channel {
    private final Membership membership;
    private final List<String> parties;
    private final int self;
    private final UUID attempt;
    private final Outbox outbox;
    private final KeyExchange keyExchange;
    private final List<PeerLink> links;
    private final Runnable markOpening;
    private @Nullable RunObserver observer;
    private boolean opening;
    private int round;
    private long bytesSent;

    /** {@code markOpening} runs once, before the first share of an output leaves, and throws to keep it in. */
    public RunChannel(Membership membership, UUID attempt, Instant deadline, Outbox outbox, Runnable markOpening) {
        this.markOpening = markOpening;
        this.membership = membership;
        this.parties = membership.roster().partyNames();
        this.self = parties.indexOf(membership.name());
        this.attempt = attempt;
        this.outbox = outbox;
        this.keyExchange = new KeyExchange(membership, attempt);
        this.links = parties.stream().map(peer -> new PeerLink(peer, deadline)).toList();
    }

    /** The first round: agrees on keys, and aborts unless every peer has the same terms. */
    public void handshake(Post post, KeyOffer.Terms terms) {
        Message hello = new Message.Hello(attempt, keyExchange.offer(terms));
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self) {
                post.tell(parties.get(peer), hello);
            }
        }
        for (int peer = 0; peer < parties(); peer++) {
            if (peer != self) {
                requireSame(
                        parties.get(peer), terms, links.get(peer).awaitKeys().terms());
            }
        }
    }

    /** Reports the rounds from now on. */
    public void observe(RunObserver listener) {
        observer = listener;
    }

    /** From the inbox's thread. Throws {@link Rejected} if the offer is dropped. */
    public void receiveOffer(String sender, Signed offer) {
        int peer = peerNamed(sender);
        links.get(peer).accept(keyExchange.agree(membership.roster().parties().get(peer), offer));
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

    @Override
    public void beforeRelease() {
        if (!opening) {
            markOpening.run();
            opening = true;
        }
    }

    private void send(int peer, byte[] message) {
        String recipient = parties.get(peer);
        links.get(peer).awaitKeys().sending().seal(membership.name(), recipient, attempt, round, message, record -> {
            bytesSent += record.length;
            outbox.send(recipient, Outbox.laneOf(attempt), record);
        });
    }

    private int peerNamed(String sender) {
        int peer = parties.indexOf(sender);
        if (peer < 0 || peer == self) {
            throw new Rejected(Rejected.Reason.UNAUTHENTIC);
        }
        return peer;
    }

    private static void requireSame(String peer, KeyOffer.Terms own, KeyOffer.Terms theirs) {
        if (!own.equals(theirs)) {
            String what = !own.roster().equals(theirs.roster())
                    ? "roster"
                    : !own.dataset().equals(theirs.dataset())
                            ? "dataset file"
                            : !own.request().equals(theirs.request()) ? "request" : "plan";
            throw new ProtocolAbort(peer + " holds a different " + what);
        }
    }
}
