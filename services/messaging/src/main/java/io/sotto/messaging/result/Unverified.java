package io.sotto.messaging.result;

/** A result is not what the roster's parties signed. The message says how. */
public final class Unverified extends Exception {
    Unverified(String message) {
        super(message);
    }
}
