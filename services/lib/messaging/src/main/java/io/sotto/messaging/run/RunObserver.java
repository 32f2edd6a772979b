package io.sotto.messaging.run;

import java.time.Duration;

/** Hears how long the rounds after the handshake take. */
public interface RunObserver {
    void roundEnded(Duration duration);

    /** How long after the start of a round this peer's message was there. */
    void heardFrom(String peer, Duration waited);
}
