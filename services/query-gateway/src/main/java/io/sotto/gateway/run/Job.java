package io.sotto.gateway.run;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.message.RunRequest;
import java.time.Instant;

/**
 * A planned request, ready to run.
 *
 * @param mayBeKnown false for an id that the gateway has just made up
 * @param entries how many numbers the parties hold for it, as a measure of their memory
 */
record Job(
        String analyst,
        String id,
        boolean mayBeKnown,
        String content,
        Dataset dataset,
        PrivacyCost cost,
        long entries,
        Instant received,
        Instant deadline) {

    String runKey() {
        return RunRequest.runKey(analyst, id);
    }
}
