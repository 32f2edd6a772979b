package io.sotto.messaging.message;

import io.sotto.messaging.identity.StatementType;
import java.util.UUID;

/** A party's ephemeral X25519 key for one attempt, in Base64, with digests of all that the parties must agree on. */
public record KeyOffer(UUID attempt, String ephemeralKey, Terms terms) {
    public static final StatementType<KeyOffer> TYPE = new StatementType<>("key-offer", KeyOffer.class);

    public record Terms(String roster, String dataset, String request, String plan) {}
}
