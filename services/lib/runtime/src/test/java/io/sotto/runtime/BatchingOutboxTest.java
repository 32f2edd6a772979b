package io.sotto.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.envelope.Outbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BatchingOutboxTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Backlog backlog = new Backlog(nanos::get);
    private final List<String> sent = new ArrayList<>();
    private final List<Runnable> timers = new ArrayList<>();
    private final Outbox outbox = new BatchingOutbox(
            (recipient, lane, record) -> sent.add(recipient + lane), backlog::isSwamped, timers::add);

    @Test
    void aSwampedServiceSendsItsSmallRecordsTogetherAndEachOnce() {
        withWork(8, () -> {
            aSecondPasses();
            outbox.send("a", 1, new byte[1]);
            outbox.send("b", 2, new byte[1]);
            outbox.send("large", 3, new byte[BatchingOutbox.MAX_HELD_RECORD_BYTES + 1]);
            assertThat(sent).containsExactly("large3");
            timers.remove(0).run();
            outbox.send("c", 4, new byte[1]);
        });
        outbox.send("idle", 5, new byte[1]);
        timers.forEach(Runnable::run);
        assertThat(sent).containsExactly("large3", "a1", "b2", "idle5", "c4");
    }

    @Test
    void aFewLongRunsAmongQuickOnesHoldNothingBack() {
        withWork(3, () -> {
            aSecondPasses();
            withWork(30, () -> outbox.send("many", 1, new byte[1]));
        });
        withWork(7, () -> {
            aSecondPasses();
            outbox.send("slow", 2, new byte[1]);
        });
        assertThat(sent).containsExactly("many1", "slow2");
    }

    @Test
    void workThatFailsIsNoLongerInHand() {
        assertThatThrownBy(() -> withWork(8, () -> {
                    throw new IllegalStateException("failed");
                }))
                .hasMessage("failed");
        aSecondPasses();
        assertThat(backlog.isSwamped()).isFalse();
    }

    private void aSecondPasses() {
        nanos.addAndGet(Duration.ofSeconds(1).toNanos());
    }

    private void withWork(int pieces, Runnable meanwhile) {
        if (pieces == 0) {
            meanwhile.run();
        } else {
            backlog.during(() -> {
                withWork(pieces - 1, meanwhile);
                return true;
            });
        }
    }
}
