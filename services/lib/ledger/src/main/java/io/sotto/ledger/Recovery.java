package io.sotto.ledger;

import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;

/** How one kind of service enters, in its own table of attempts, what a party says was opened. */
public interface Recovery {
    /** Takes note that the attempt was opened. False if this ledger has forgotten it. */
    boolean confirm(Transaction transaction, AttemptId attempt);

    /** Whether a forgotten attempt's release stands charged here under another attempt. */
    default boolean isPaidFor(Transaction transaction, RunRequest request) {
        return false;
    }

    /** Enters a forgotten attempt, which has just been charged. */
    void restore(Transaction transaction, RunRequest request, Signed signed);
}
