package io.sotto.core.session;

/**
 * The run cannot go on. The message holds public facts only. The library's messages name a party only if what that
 * party itself sent proves that it cheated.
 */
public final class ProtocolAbort extends RuntimeException {
    public ProtocolAbort(String message) {
        super(message);
    }

    public ProtocolAbort(String message, Throwable cause) {
        super(message, cause);
    }
}
