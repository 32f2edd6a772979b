package io.sotto.messaging.run;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.envelope.Chunks;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.EnvelopeCipher;
import io.sotto.messaging.envelope.Header;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Countdown;
import io.sotto.messaging.message.Message.Hello;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one peer sends in one run. The inbox's thread puts messages in, and the run's thread waits for them. */
final class PeerLink {
    record Keys(EnvelopeCipher sending, EnvelopeCipher receiving) {}

    /** Only the small first round can overtake a peer's key, and until the key comes nothing can be checked. */
    private static final int MAX_EARLY_ENVELOPES = 8;

    private static final int MAX_EARLY_ENVELOPE_BYTES = 16 << 10;

    private final String peer;
    private final Countdown timeLeft;
    private final List<Envelope> early = new ArrayList<>();
    private final Map<Integer, Chunks> rounds = new HashMap<>();
    private final Map<Integer, Long> completedAtNanos = new HashMap<>();
    private @Nullable Hello hello;
    private @Nullable Keys keys;
    private @Nullable String stopReason;
    private int lastTakenRound;
    private long lastArrivalNanos;

    PeerLink(String peer, Countdown timeLeft) {
        this.peer = peer;
        this.timeLeft = timeLeft;
    }

    synchronized void accept(Hello first) {
        if (hello != null) {
            throw new Rejected(Rejected.Reason.REPLAYED);
        }
        hello = first;
        notifyAll();
    }

    /** {@code dropped} hears of each early envelope that proves false. */
    synchronized void unlock(Keys agreed, Consumer<Rejected.Reason> dropped) {
        keys = agreed;
        for (Envelope envelope : early) {
            try {
                accept(envelope);
            } catch (Rejected rejected) {
                dropped.accept(rejected.reason());
            }
        }
        early.clear();
    }

    synchronized void accept(Envelope envelope) {
        if (keys == null) {
            if (early.size() == MAX_EARLY_ENVELOPES || envelope.size() > MAX_EARLY_ENVELOPE_BYTES) {
                throw new Rejected(Rejected.Reason.OVER_LIMIT);
            }
            early.add(envelope);
            return;
        }
        Header header = envelope.header();
        byte[] content = keys.receiving().open(envelope);
        if (header.round() <= lastTakenRound) {
            throw new Rejected(Rejected.Reason.REPLAYED);
        }
        Chunks chunks = rounds.computeIfAbsent(header.round(), round -> new Chunks(header.chunks()));
        chunks.add(header, content);
        if (chunks.complete()) {
            completedAtNanos.put(header.round(), System.nanoTime());
            notifyAll();
        }
    }

    synchronized void stop(String reason) {
        stopReason = reason;
        notifyAll();
    }

    synchronized Hello awaitHello() {
        return await(() -> hello);
    }

    synchronized EnvelopeCipher sending() {
        return Objects.requireNonNull(keys, "no round is sent before the handshake")
                .sending();
    }

    synchronized byte[] awaitRound(int round) {
        lastArrivalNanos = await(() -> completedAtNanos.remove(round));
        lastTakenRound = round;
        return Objects.requireNonNull(rounds.remove(round)).joined();
    }

    /** When the message that was last taken had arrived, by {@link System#nanoTime}. */
    synchronized long lastArrivalNanos() {
        return lastArrivalNanos;
    }

    private synchronized <T> T await(Supplier<@Nullable T> arrival) {
        try {
            while (true) {
                if (stopReason != null) {
                    throw new ProtocolAbort(stopReason);
                }
                T arrived = arrival.get();
                if (arrived != null) {
                    return arrived;
                }
                long millisLeft = timeLeft.left().toMillis();
                if (millisLeft <= 0) {
                    throw new ProtocolAbort("the time ran out while it waited for " + peer);
                }
                wait(millisLeft);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ProtocolAbort("it is shutting down", interrupted);
        }
    }
}
