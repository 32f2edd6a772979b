package io.sotto.gateway.run;

import io.sotto.messaging.message.RunRequest;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** How long a run may take. One that the analyst did not state grows by the parties' slots, once they are known. */
final class Timeout {
    private final Duration given;
    private final boolean stated;
    private volatile Duration slots = Duration.ZERO;

    Timeout(Optional<Duration> stated, Duration otherwise) {
        this.given = stated.orElse(otherwise);
        this.stated = stated.isPresent();
    }

    void allowFor(Duration partiesSlots) {
        slots = partiesSlots;
    }

    Duration length() {
        return stated ? given : Collections.min(List.of(given.plus(slots), RunRequest.MAX_TIMEOUT));
    }
}
