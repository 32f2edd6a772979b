package io.sotto.runtime;

import java.time.Duration;
import java.time.Instant;
import org.jboss.logging.Logger;

/** Logs a fault that can recur with every record, but only now and then. */
final class RareWarning {
    private static final Logger LOG = Logger.getLogger(RareWarning.class);
    private static final Duration PAUSE = Duration.ofSeconds(10);

    private final String fault;
    private Instant next = Instant.MIN;

    RareWarning(String fault) {
        this.fault = fault;
    }

    synchronized void warn(Throwable cause) {
        if (Instant.now().isAfter(next)) {
            next = Instant.now().plus(PAUSE);
            LOG.warnf("%s: %s", fault, cause);
        }
    }
}
