package io.sotto.messaging.envelope;

import java.util.Locale;

/** A record is dropped. Anyone who can write to a topic can cause this, so it carries no stack and no content. */
public final class Rejected extends RuntimeException {
    public enum Reason {
        MALFORMED,
        MISADDRESSED,
        /** Altered, or not sealed by the member it names. */
        UNAUTHENTIC,
        REPLAYED,
        /** For a run that is not in progress here. */
        UNKNOWN_RUN,
        OVER_LIMIT;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Reason reason;

    public Rejected(Reason reason) {
        super(reason.label(), null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
