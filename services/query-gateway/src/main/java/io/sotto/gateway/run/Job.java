package io.sotto.gateway.run;

import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.id.RunKey;
import io.sotto.release.ReleasePlan;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A planned request, ready to run.
 *
 * @param mayBeKnown false for an id that the gateway has just made up
 * @param reserving set just before the run looks at {@code cancelled} for the last time ahead of its charge
 */
record Job(
        AnalystId analyst,
        RunId id,

        boolean mayBeKnown,
        ReleasePlan plan,
        Clock clock,
        Instant received,
        Timeout timeout,
        AtomicBoolean cancelled,
        AtomicBoolean reserving) {

    private static final Duration TIME_TO_SETTLE = Duration.ofSeconds(2);

    RunKey runKey() {
        return RunKey.of(analyst, id);
    }

    Duration elapsed() {
        return Duration.between(received, clock.instant());
    }

    /** Until the analyst must have an answer or an error. */
    Duration timeLeft() {
        return timeout.length().minus(elapsed());
    }

    Duration runTimeLeft() {
        return Duration.between(clock.instant(), runDeadline());
    }

    /** When the parties must be done. It leaves time to find out who was silent, and whether to refund. */
    Instant runDeadline() {
        return received.plus(timeout.length())
                .minus(Collections.min(List.of(TIME_TO_SETTLE, timeout.length().dividedBy(3))));
    }
}
