package io.sotto.messaging.post;

import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;

/** What a service does with its mail. Both methods run on the inbox's thread: they must not block. */
public interface Recipient {
    /** A letter that is not a reply. */
    void onLetter(Letter letter);

    /** A round message, not yet authenticated. */
    default void onRound(Envelope envelope) {
        throw new Rejected(Rejected.Reason.MISADDRESSED);
    }
}
