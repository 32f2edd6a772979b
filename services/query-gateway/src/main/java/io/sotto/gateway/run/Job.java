package io.sotto.gateway.run;

import io.sotto.messaging.message.RunRequest;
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
        String analyst,
        String id,

        boolean mayBeKnown,
        Planned plan,
        Instant received,
        Timeout timeout,
        AtomicBoolean cancelled,
        AtomicBoolean reserving) {

    private static final Duration TIME_TO_SETTLE = Duration.ofSeconds(2);

    String runKey() {
        return RunRequest.runKey(analyst, id);
    }

    /** When the analyst must have an answer or an error. */
    Instant deadline() {
        return received.plus(timeout.length());
    }

    /** When the parties must be done. It leaves time to find out who was silent, and whether to refund. */
    Instant runDeadline() {
        return deadline()
                .minus(Collections.min(List.of(TIME_TO_SETTLE, timeout.length().dividedBy(3))));
    }
}
