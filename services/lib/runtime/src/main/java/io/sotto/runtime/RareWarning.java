package io.sotto.runtime;

import io.sotto.messaging.format.Countdown;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Logs a fault that can recur with every record, but only now and then. */
final class RareWarning {
    private static final Logger LOG = Logger.getLogger(RareWarning.class);
    private static final Duration PAUSE = Duration.ofSeconds(10);

    private final String fault;
    private Countdown pause = new Countdown(Duration.ZERO);

    RareWarning(String fault) {
        this.fault = fault;
    }

    synchronized void warn(Throwable cause) {
        if (pause.isOver()) {
            pause = new Countdown(PAUSE);
            LOG.warnf("%s: %s", fault, cause);
        }
    }
}
