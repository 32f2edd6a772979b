package io.sotto.accountant;

import io.quarkus.runtime.Startup;
import io.sotto.messaging.post.Threads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Settles the attempts that died, with no operator. */
@Startup
@Singleton
final class Sweeper {
    private static final Logger LOG = Logger.getLogger(Sweeper.class);

    /** The gateway settles its own runs at their deadline; this leaves it time to. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private static final int BATCH = 256;

    private final Clock clock;
    private final RunBook book;
    private final Settlement settlement;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Threads.named("sotto-sweeper"));

    Sweeper(RunBook book, Settlement settlement, Clock clock) {
        this.clock = clock;
        this.book = book;
        this.settlement = settlement;
        var unused = timer.scheduleWithFixedDelay(this::sweep, 2, 2, TimeUnit.SECONDS);
    }

    @PreDestroy
    void stop() {
        timer.shutdownNow();
    }

    private void sweep() {
        try {
            for (Attempt attempt : book.unsettled(clock.instant().minus(GRACE), BATCH)) {
                if (!settlement.settleOverdue(attempt)) {
                    // The silent party would hold up the others too.
                    return;
                }
            }
        } catch (RuntimeException failure) {
            LOG.warnf("Overdue runs could not be settled this time: %s", failure);
        }
    }
}
