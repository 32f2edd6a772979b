package io.sotto.party;

/** Time as a step on rows meets it, in nanoseconds. */
interface StepClock {
    /** Stops an alarm. */
    interface Alarm extends AutoCloseable {
        @Override
        void close();
    }

    long now();

    /** The processor time that this thread has used. */
    long worked();

    /** Returns at that time. A {@code busy} wait keeps the core at work until then. */
    void waitUntil(long time, boolean busy);

    /** Runs an action on another thread, again and again from that time on. */
    Alarm ringFrom(long time, Runnable action);
}
