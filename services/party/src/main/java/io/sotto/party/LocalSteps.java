package io.sotto.party;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.model.TrainingObserver;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** The steps of one run that touch rows, each stretched to the holder's fixed duration, and how far the run is. */
final class LocalSteps implements TrainingObserver {
    private static final Logger LOG = Logger.getLogger(LocalSteps.class);

    private final Duration duration;
    private final Semaphore processors;
    private final ActiveRuns.Run run;
    private boolean overran;

    LocalSteps(Duration duration, Semaphore processors, ActiveRuns.Run run) {
        this.duration = duration;
        this.processors = processors;
        this.run = run;
    }

    @Override
    public void progress(double fraction) {
        run.progress().set(fraction);
    }

    /** A step that fails, or whose run is closed, is stretched too: an early end would show how long the rows took. */
    @Override
    public <T> T localStep(Supplier<T> step) {
        long end = System.nanoTime() + duration.toNanos();
        T result;
        processors.acquireUninterruptibly();
        try {
            requireOpen();
            result = step.get();
        } finally {
            processors.release();
            waitUntil(end);
        }
        requireOpen();
        return result;
    }

    private void requireOpen() {
        if (run.closed().get()) {
            throw new ProtocolAbort("the run was closed");
        }
    }

    private void waitUntil(long end) {
        long left = end - System.nanoTime();
        if (left < 0 && !duration.isZero() && !overran) {
            overran = true;
            // Failing the run would tell the analyst more than the delay does.
            LOG.warnf("A local step overran its fixed duration of %s.", duration);
        }
        try {
            TimeUnit.NANOSECONDS.sleep(left);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ProtocolAbort("it is shutting down", interrupted);
        }
    }
}
