package io.sotto.messaging.result;

import io.sotto.messaging.identity.Member;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A result is not what the roster's parties signed. The message says how. */
public final class Unverified extends Exception {
    private final transient @Nullable Member party;

    Unverified(String message) {
        this(message, null);
    }

    Unverified(String message, @Nullable Member party) {
        super(message);
        this.party = party;
    }

    /** The one whose signature is missing or false, if that is the fault. */
    Optional<Member> party() {
        return Optional.ofNullable(party);
    }
}
