package io.sotto.messaging.run;

import io.sotto.messaging.identity.Membership;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gives the runs that start within one second the same ephemeral key, so that they share its signature and exchange. */
final class EphemeralKeys {
    private static final Duration SHARED_FOR = Duration.ofSeconds(1);

    private final Membership self;
    private final Clock clock;
    private final Executor later;
    private @Nullable EphemeralKey current;

    EphemeralKeys(Membership self, Clock clock) {
        this(
                self,
                clock,
                CompletableFuture.delayedExecutor(SHARED_FOR.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
    }

    /** {@code later} runs its task when a key's time is up. */
    EphemeralKeys(Membership self, Clock clock, Executor later) {
        this.clock = clock;
        this.self = self;
        this.later = later;
    }

    synchronized EphemeralKey current() {
        EphemeralKey key = current;
        if (key == null) {
            key = new EphemeralKey(self, clock);
            // On a timer, or an idle party would keep the secret of its last runs.
            later.execute(this::forget);
            current = key;
        }
        return key;
    }

    private synchronized void forget() {
        current = null;
    }
}
