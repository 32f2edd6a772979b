package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class LocalStepsTest {
    private static final Duration FIXED = Duration.ofMillis(200);

    private final ActiveRuns.Run run = new ActiveRuns.Run(null);
    private final LocalSteps steps = new LocalSteps(FIXED, new Semaphore(1), run);

    @Test
    void aStepThatEndsEarlyTakesTheFixedDuration() {
        assertThat(timeOf(() -> assertThat(steps.localStep(() -> 7)).isEqualTo(7)))
                .isGreaterThanOrEqualTo(FIXED);
    }

    @Test
    void closingTheRunDoesNotShowWhenTheStepEnded() {
        Duration taken = timeOf(() -> assertThatThrownBy(
                        () -> steps.localStep(() -> run.closed().getAndSet(true)))
                .hasMessage("the run was closed"));
        assertThat(taken).isGreaterThanOrEqualTo(FIXED);
    }

    @Test
    void aFailureDoesNotShowWhenItHappened() {
        Duration taken = timeOf(() -> assertThatThrownBy(() -> steps.localStep(() -> {
                    throw new IllegalStateException("out of memory");
                }))
                .hasMessage("out of memory"));
        assertThat(taken).isGreaterThanOrEqualTo(FIXED);
    }

    @Test
    void aClosedRunTouchesNoRows() {
        run.closed().set(true);
        AtomicBoolean touched = new AtomicBoolean();
        assertThatThrownBy(() -> steps.localStep(() -> touched.getAndSet(true))).hasMessage("the run was closed");
        assertThat(touched).isFalse();
    }

    /** Rounded up, since a sleep is only exact to the millisecond. */
    private static Duration timeOf(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return Duration.ofNanos(System.nanoTime() - start).plusMillis(1);
    }
}
