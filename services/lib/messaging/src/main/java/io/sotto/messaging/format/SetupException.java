package io.sotto.messaging.format;

/** A file or setting that an operator gave is wrong. The message says which, and how to put it right. */
public final class SetupException extends RuntimeException {
    public SetupException(String message) {
        super(message);
    }
}
