package io.sotto.messaging.identity;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import java.util.Base64;
import java.util.Objects;

/** A statement as the very JSON text that was signed, with its Ed25519 signature in Base64. */
public record Signed(String statement, String signature) {
    public Signed {
        Objects.requireNonNull(statement);
        Objects.requireNonNull(signature);
    }

    /** The statement, or IllegalArgumentException if this member did not sign it as this type. */
    public <T> T verify(StatementType<T> type, Roster roster, Member signer) {
        byte[] signed = type.signedBytes(roster.federation(), statement);
        if (!signer.key().verifies(signed, Base64.getDecoder().decode(signature))) {
            throw new IllegalArgumentException("the " + type.label() + " is not signed by " + signer.name());
        }
        return Json.read(statement, type.content());
    }

    public String digest() {
        return Digests.hex(statement);
    }
}
