package io.sotto.ledger;

import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;
import java.util.Objects;

/** All that another ledger needs to charge an attempt. */
public record Opened(Signed request, Accounts.Ceiling ceiling) {
    public Opened {
        Objects.requireNonNull(request);
        Objects.requireNonNull(ceiling);
    }

    /** For a request that stands charged in this ledger. */
    public static Opened of(Transaction transaction, Signed request) {
        return new Opened(
                request,
                Accounts.storedCeiling(
                        transaction, RunRequest.unverified(request).dataset()));
    }
}
