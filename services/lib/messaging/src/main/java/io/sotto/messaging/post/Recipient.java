package io.sotto.messaging.post;

import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.message.SlotTerms;
import java.util.Map;

/** What a service does with its mail. Both methods run on the inbox's thread: they must not block. */
public interface Recipient {
    /** A letter that is not a reply. */
    void onLetter(Letter letter);

    /** What a roll call is told of this service's slots, by dataset. */
    default Map<String, SlotTerms> slotTerms() {
        return Map.of();
    }

    /** A round message, not yet authenticated. */
    default void onRound(Envelope envelope) {
        throw new Rejected(Rejected.Reason.MISADDRESSED);
    }
}
