package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.StepCost;
import io.sotto.messaging.message.Stretch;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("try") // Seats are only held.
class SlotFillerTest {
    private static final long MILLI = 1_000_000;
    /** With the constant and the margin, each has a slot of 100 ms. */
    private static final StepCost HEAVY = new StepCost(30 * MILLI, 0, MILLI);

    private static final StepCost LIGHT = new StepCost(48_500_000, 0, 0);

    private final Cores cores = new Cores(1, 128 << 20);
    private final TestClock clock = new TestClock();
    private final KeptTerms terms = new KeptTerms(1_000, 1, 1);
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicInteger interrupts = new AtomicInteger();

    /** Moves only when a step works or waits. */
    private static final class TestClock implements StepClock {
        private volatile long now;
        private long worked;
        private long alarmAt = Long.MAX_VALUE;
        private Runnable alarm = () -> {};
        private boolean waitedBusy;
        private Runnable beforeWaking = () -> {};

        /** An alarm cuts the work short. */
        String work(long millis) {
            long end = Math.min(now + millis * MILLI, alarmAt);
            worked += end - now;
            now = end;
            if (now == alarmAt) {
                alarm.run();
                throw new IllegalStateException("interrupted");
            }
            return "totals";
        }

        @Override
        public long now() {
            return now;
        }

        @Override
        public long worked() {
            return worked;
        }

        @Override
        public void waitUntil(long time, boolean busy) {
            beforeWaking.run();
            now = Math.max(now, time);
            waitedBusy = busy;
        }

        @Override
        public Alarm ringFrom(long time, Runnable action) {
            alarmAt = time;
            alarm = action;
            return () -> alarmAt = Long.MAX_VALUE;
        }
    }

    private <T> T fill(StepCost cost, long timeoutMillis, Supplier<T> step) {
        return new SlotFiller(clock, cores, terms, Duration.ofMillis(timeoutMillis), closed::get)
                .fill(cost, step, interrupts::incrementAndGet);
    }

    private boolean coreIsFree() {
        Optional<Cores.Seat> seat = cores.take(HEAVY, 0);
        seat.ifPresent(Cores.Seat::close);
        return seat.isPresent();
    }

    @ParameterizedTest
    @CsvSource({"0, 100", "37, 100", "100, 100", "101, 200", "200, 200", "201, 400", "799, 800"})
    void aStepEndsWithItsSlotOrADoublingOfIt(long workMillis, long endMillis) {
        assertThat(fill(HEAVY, 60_000, () -> clock.work(workMillis))).isEqualTo("totals");

        assertThat(clock.now).isEqualTo(endMillis * MILLI);
        assertThat(terms.current().slot(HEAVY)).isEqualTo(Duration.ofMillis(endMillis));
    }

    @Test
    void onlyAHeavyStepStaysBusy() {
        fill(HEAVY, 1_000, () -> clock.work(1));
        assertThat(clock.waitedBusy).isTrue();
        fill(LIGHT, 1_000, () -> clock.work(1));
        assertThat(clock.waitedBusy).isFalse();
    }

    @Test
    void aFailureOrACancelShowsAtTheEndOfTheSlotAndKeepsTheCoreUntilThen() {
        clock.beforeWaking = () -> assertThat(coreIsFree()).isFalse();

        assertThatThrownBy(() -> fill(HEAVY, 1_000, () -> {
                    throw new OutOfMemoryError();
                }))
                .hasMessage("the step on rows failed");
        assertThat(clock.now).isEqualTo(100 * MILLI);
        assertThatThrownBy(() -> fill(HEAVY, 1_000, () -> closed.getAndSet(true)))
                .hasMessage("the run was closed");
        assertThat(clock.now).isEqualTo(200 * MILLI);
        assertThat(interrupts).hasValue(0);
        assertThat(coreIsFree()).isTrue();
    }

    @Test
    void theSlotStartsWhenTheStepGetsItsCore() throws InterruptedException {
        Thread queued = new Thread(() -> fill(HEAVY, 600_000, () -> clock.work(5)));
        try (Cores.Seat taken = cores.take(HEAVY, 0).orElseThrow()) {
            queued.start();
            while (queued.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
            clock.now = 1_000 * MILLI;
        }
        queued.join();

        assertThat(clock.now).isEqualTo(1_100 * MILLI);
    }

    @Test
    void aStepThatIsClosedOrCannotFitTouchesNoRows() {
        assertThatThrownBy(() -> fill(HEAVY, 99, () -> clock.work(1))).hasMessageContaining("too little time");
        closed.set(true);
        assertThatThrownBy(() -> fill(HEAVY, 1_000, () -> clock.work(1))).hasMessage("the run was closed");

        assertThat(clock.worked).isZero();
    }

    @ParameterizedTest
    @CsvSource({"210, 0", "299, 0", "301, 1", "999999, 1"})
    void anOverrunThatMeetsTheDeadlineEndsAlikeWhereverTheWorkStood(long workMillis, int interrupted) {
        assertThatThrownBy(() -> fill(HEAVY, 300, () -> clock.work(workMillis)))
                .hasMessageContaining("too little time");

        assertThat(interrupts).hasValue(interrupted);
        assertThat(clock.now).isEqualTo(300 * MILLI);
        assertThat(terms.current().slot(HEAVY)).isEqualTo(Duration.ofMillis(400));
    }

    @Test
    void aStretchIsNotSeenBeforeTheSlotEnds() {
        clock.beforeWaking = () -> assertThat(terms.current().heavy()).isEqualTo(Stretch.NONE);

        fill(HEAVY, 1_000, () -> clock.work(150));

        assertThat(terms.current().heavy()).isEqualTo(new Stretch(2, 200 * MILLI));
    }

    @Test
    void aLightOverrunIsKeptOnlyIfTheStepItselfWasSlow() {
        fill(LIGHT, 60_000, () -> clock.now = 300 * MILLI);
        assertThat(clock.now).isEqualTo(400 * MILLI);
        assertThat(terms.current().light()).isEqualTo(Stretch.NONE);

        fill(LIGHT, 60_000, () -> clock.work(300));
        assertThat(terms.current().slot(LIGHT)).isEqualTo(Duration.ofMillis(400));
        assertThat(terms.current().heavy()).isEqualTo(Stretch.NONE);
    }

    @Test
    void aLightStepThatWorksALittleTooLongIsKeptOnceThePardonsAreUsedUp() {
        fill(LIGHT, 60_000, () -> clock.work(110));
        assertThat(terms.current().light()).isEqualTo(Stretch.NONE);

        fill(LIGHT, 60_000, () -> clock.work(110));
        assertThat(terms.current().slot(LIGHT)).isEqualTo(Duration.ofMillis(200));
    }

    @Test
    void stepsShareTheMemoryAndAQuickOneWaitsForNone() {
        Cores two = new Cores(2, 128 << 20);
        StepCost large = new StepCost(0, 40 << 20, 0);
        try (Cores.Seat first = two.take(large, 0).orElseThrow()) {
            assertThat(two.take(large, 0)).isEmpty();
            assertThat(two.take(HEAVY, 0)).isPresent();
            assertThat(two.take(HEAVY, 0)).isEmpty();
            assertThat(two.take(new StepCost(0, 0, 0), 0)).isPresent();
        }
    }
}
