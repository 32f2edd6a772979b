package io.sotto.party;

import io.sotto.dataset.StepCost;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Shares out the cores and DuckDB's memory among steps, in order of arrival and by public facts alone. */
final class Cores {
    /** A step's core and memory, which it holds to the end of its slot. */
    interface Seat extends AutoCloseable {
        @Override
        void close();
    }

    /** Cheap, light steps have seats of their own, so that a count does not wait for a costly step. */
    private static final int QUICK_SEATS = 8;

    private static final long QUICK_NANOS = 10_000_000;
    private static final long QUICK_BYTES = 8L << 20;

    private final Semaphore quick = new Semaphore(QUICK_SEATS, true);
    private final Semaphore cores;
    private final Semaphore mebibytes;
    private final long stepBytes;

    Cores(int cores, long bytesForSteps) {
        this.stepBytes = (bytesForSteps - QUICK_SEATS * QUICK_BYTES) >> 20 << 20;
        this.cores = new Semaphore(cores, true);
        this.mebibytes = new Semaphore(mebibytes(stepBytes), true);
    }

    /** The most memory that one step can have. */
    long stepBytes() {
        return stepBytes;
    }

    /** Waits for a seat; empty if none is free in time. */
    Optional<Seat> take(StepCost step, long patienceNanos) {
        long start = System.nanoTime();
        if (!step.isHeavy() && step.bytes() <= QUICK_BYTES && step.nanos() <= QUICK_NANOS) {
            return acquire(quick, 1, patienceNanos) ? Optional.of(quick::release) : Optional.empty();
        }
        int memory = mebibytes(step.bytes());
        if (!acquire(mebibytes, memory, patienceNanos)) {
            return Optional.empty();
        }
        if (!acquire(cores, 1, patienceNanos - (System.nanoTime() - start))) {
            mebibytes.release(memory);
            return Optional.empty();
        }
        return Optional.of(() -> {
            cores.release();
            mebibytes.release(memory);
        });
    }

    private static boolean acquire(Semaphore pool, int permits, long patienceNanos) {
        try {
            return pool.tryAcquire(permits, patienceNanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException shuttingDown) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static int mebibytes(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, (bytes + (1 << 20) - 1) >> 20);
    }
}
