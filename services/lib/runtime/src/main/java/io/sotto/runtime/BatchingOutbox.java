package io.sotto.runtime;

import io.sotto.messaging.envelope.Outbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/**
 * Holds small records back for a moment while the service is swamped, so that those of many runs share a request to the
 * broker. Kafka's own lingering would be paid in every round of a run that is alone.
 */
final class BatchingOutbox implements Outbox {
    static final Duration HOLD = Duration.ofMillis(15);

    /** A larger record is worth a request of its own. */
    static final int MAX_HELD_RECORD_BYTES = 8 << 10;

    private final Outbox outbox;
    private final BooleanSupplier swamped;
    private final Executor later;
    private List<Runnable> held = new ArrayList<>();

    /** {@code later} runs its task after {@link #HOLD}. */
    BatchingOutbox(Outbox outbox, BooleanSupplier swamped, Executor later) {
        this.outbox = outbox;
        this.swamped = swamped;
        this.later = later;
    }

    @Override
    public void send(String recipient, int lane, byte[] record) {
        if (record.length <= MAX_HELD_RECORD_BYTES && swamped.getAsBoolean()) {
            hold(() -> outbox.send(recipient, lane, record));
        } else {
            outbox.send(recipient, lane, record);
        }
    }

    private synchronized void hold(Runnable send) {
        if (held.isEmpty()) {
            later.execute(() -> takeHeld().forEach(Runnable::run));
        }
        held.add(send);
    }

    private synchronized List<Runnable> takeHeld() {
        List<Runnable> taken = held;
        held = new ArrayList<>();
        return taken;
    }
}
