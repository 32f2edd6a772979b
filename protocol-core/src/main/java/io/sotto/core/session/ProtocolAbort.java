package io.sotto.core.session;

/** The run cannot go on. The message holds public facts only. */
public final class ProtocolAbort extends RuntimeException {
    public ProtocolAbort(String message) {
        super(message);
    }

    public ProtocolAbort(String message, Throwable cause) {
        super(message, cause);
    }
}
