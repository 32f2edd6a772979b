package io.sotto.messaging.format;

import java.time.Duration;

/** A wait that began when this was made. It needs no clock, and no change of the time of day moves it. */
public final class Countdown {
    private final long startNanos = System.nanoTime();
    private final Duration length;

    public Countdown(Duration length) {
        this.length = length;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    public Duration left() {
        return length.minus(elapsed());
    }

    public boolean isOver() {
        return left().compareTo(Duration.ZERO) <= 0;
    }
}
