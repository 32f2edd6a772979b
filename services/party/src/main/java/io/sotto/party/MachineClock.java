package io.sotto.party;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.post.Threads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The real {@link StepClock}. */
@Singleton
final class MachineClock implements StepClock {
    private static final long RING_EVERY_NANOS = 20_000_000;

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final ScheduledThreadPoolExecutor alarms =
            new ScheduledThreadPoolExecutor(1, Threads.named("sotto-deadline"));

    MachineClock() {
        alarms.setRemoveOnCancelPolicy(true);
    }

    @Override
    public long now() {
        return System.nanoTime();
    }

    @Override
    public long worked() {
        return threads.getCurrentThreadCpuTime();
    }

    @Override
    public void waitUntil(long time, boolean busy) {
        for (long left = time - now(); left > 0; left = time - now()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new ProtocolAbort("it is shutting down");
            }
            // No onSpinWait: it would hand the core's other thread a share that real work does not.
            if (!busy) {
                LockSupport.parkNanos(left);
            }
        }
    }

    @Override
    public Alarm ringFrom(long time, Runnable action) {
        ScheduledFuture<?> ringing =
                alarms.scheduleWithFixedDelay(action, time - now(), RING_EVERY_NANOS, TimeUnit.NANOSECONDS);
        return () -> ringing.cancel(false);
    }

    @PreDestroy
    void stop() {
        alarms.shutdownNow();
    }
}
