package io.sotto.messaging.message;

import io.sotto.messaging.identity.StatementType;
import java.util.Objects;

/** A party's ephemeral X25519 key, in Base64. It expires, so that one leaked secret cannot stand in for its party for ever. */
public record KeyOffer(String ephemeralKey, long expiresMillis) {
    public static final StatementType<KeyOffer> TYPE = new StatementType<>("key-offer", KeyOffer.class);

    public KeyOffer {
        Objects.requireNonNull(ephemeralKey);
    }
}
