package io.sotto.system.support;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** For what a federation does in its own time. */
public final class Eventually {
    private Eventually() {}

    /** Repeats the assertions until they hold, for up to a minute. */
    public static void holds(Runnable assertions) {
        Instant giveUp = Instant.now().plusSeconds(60);
        while (true) {
            try {
                assertions.run();
                return;
            } catch (AssertionError notYet) {
                if (Instant.now().isAfter(giveUp)) {
                    throw notYet;
                }
                LockSupport.parkNanos(100_000_000L);
            }
        }
    }
}
