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

    /** The statement, or IllegalArgumentException if this member did not sign it as this type, with its present key. */
    public <T> T verify(StatementType<T> type, Roster roster, Member signer) {
        if (!isBy(signer.key(), type, roster)) {
            throw new IllegalArgumentException("the " + type.label() + " is not signed by " + signer.name());
        }
        return Json.read(statement, type.content());
    }

    public boolean isBy(PublicKeys key, StatementType<?> type, Roster roster) {
        try {
            return key.verifies(
                    type.signedBytes(roster.federation(), statement),
                    Base64.getDecoder().decode(signature));
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    public String digest() {
        return Digests.hex(statement);
    }
}
