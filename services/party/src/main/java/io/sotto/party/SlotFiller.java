package io.sotto.party;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.dataset.StepCost;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.message.Stretch;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Makes a step on rows fill its slot. Whatever can be seen of the step, its result, its failure, and its core coming
 * free, happens at the slot's end. docs/time.md has the argument.
 */
@SuppressWarnings("try") // A seat and an alarm are only held.
final class SlotFiller {
    /** A dataset's terms as they stand, and where its overruns are kept. */
    interface Terms {
        SlotTerms current();

        void stretch(boolean heavy, Stretch needed);

        /** Uses up one of the day's pardons, if any is left. */
        boolean pardon();
    }

    /** A light step that works less than this over its slot may have met code that was not yet compiled. */
    private static final long LIGHT_GRACE_NANOS = 50_000_000;

    private final StepClock clock;
    private final Cores cores;
    private final Terms terms;
    private final long deadline;
    private final BooleanSupplier closed;

    SlotFiller(StepClock clock, Cores cores, Terms terms, Duration timeLeft, BooleanSupplier closed) {
        this.clock = clock;
        this.cores = cores;
        this.terms = terms;
        this.deadline = clock.now() + timeLeft.toNanos();
        this.closed = closed;
    }

    /** Closing the run does not shorten a step that has begun. Only the deadline calls {@code interrupt}. */
    <T> T fill(StepCost cost, Supplier<T> step, Runnable interrupt) {
        requireOpen();
        Duration expected = terms.current().slot(cost);
        Supplier<T> outcome;
        try (Cores.Seat seat =
                cores.take(cost, deadline - clock.now() - expected.toNanos()).orElseThrow(SlotFiller::outOfTime)) {
            requireOpen();
            outcome = seated(cost, step, interrupt);
        }
        requireOpen();
        return outcome.get();
    }

    private <T> Supplier<T> seated(StepCost cost, Supplier<T> step, Runnable interrupt) {
        // Read again, since another step may have overrun during the wait.
        SlotTerms current = terms.current();
        long slot = current.slot(cost).toNanos();
        long start = clock.now();
        long timeLeft = deadline - start;
        if (slot >= timeLeft) {
            throw outOfTime();
        }
        long workedBefore = clock.worked();
        Supplier<T> outcome;
        try (StepClock.Alarm alarm = clock.ringFrom(deadline, interrupt)) {
            T result = step.get();
            outcome = () -> result;
        } catch (RuntimeException | OutOfMemoryError failure) {
            outcome = () -> {
                throw new IllegalStateException("the step on rows failed", failure);
            };
        }
        long worked = clock.worked() - workedBefore;
        long taken = Math.min(clock.now() - start, timeLeft);
        long filled = slot;
        while (filled < taken) {
            filled *= 2;
        }
        clock.waitUntil(start + Math.min(filled, timeLeft), cost.isHeavy());
        // Only now, because others can see the stretch, and so when it began.
        if (filled > slot && (cost.isHeavy() || !isExcused(worked - slot))) {
            terms.stretch(cost.isHeavy(), new Stretch((double) filled / current.baseNanos(cost), filled));
        }
        if (filled >= timeLeft) {
            throw outOfTime();
        }
        return outcome;
    }

    /** A light step that only waited for the processor was not made slow by its rows. */
    private boolean isExcused(long workedOver) {
        return workedOver <= 0 || (workedOver <= LIGHT_GRACE_NANOS && terms.pardon());
    }

    private void requireOpen() {
        if (closed.getAsBoolean()) {
            throw new ProtocolAbort("the run was closed");
        }
    }

    private static ProtocolAbort outOfTime() {
        return new ProtocolAbort(
                "too little time was left for a step on its rows. A larger 'timeout_seconds' may help");
    }
}
