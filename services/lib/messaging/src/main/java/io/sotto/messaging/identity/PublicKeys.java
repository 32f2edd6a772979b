package io.sotto.messaging.identity;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.ByteBuffer;
import java.util.Base64;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.params.X25519PublicKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;

/** The public half of an identity, an Ed25519 and an X25519 key, written as one word. */
public final class PublicKeys {
    private static final String PREFIX = "sotto1-";

    private final Ed25519PublicKeyParameters signing;
    private final X25519PublicKeyParameters sealing;

    PublicKeys(Ed25519PublicKeyParameters signing, X25519PublicKeyParameters sealing) {
        this.signing = signing;
        this.sealing = sealing;
    }

    @JsonCreator
    public static PublicKeys parse(String text) {
        String word = text.strip();
        if (word.matches(PREFIX + "[A-Za-z0-9_-]{86}")) {
            byte[] bytes = Base64.getUrlDecoder().decode(word.substring(PREFIX.length()));
            if (Ed25519.validatePublicKeyFull(bytes, 0)) {
                return new PublicKeys(
                        new Ed25519PublicKeyParameters(bytes, 0), new X25519PublicKeyParameters(bytes, 32));
            }
        }
        throw new IllegalArgumentException("a public key must be exactly as 'sotto keygen' printed it");
    }

    X25519PublicKeyParameters sealing() {
        return sealing;
    }

    boolean verifies(byte[] message, byte[] signature) {
        return signature.length == Ed25519.SIGNATURE_SIZE
                && signing.verify(Ed25519.Algorithm.Ed25519, null, message, 0, message.length, signature, 0);
    }

    @JsonValue
    @Override
    public String toString() {
        byte[] bytes = ByteBuffer.allocate(64)
                .put(signing.getEncoded())
                .put(sealing.getEncoded())
                .array();
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PublicKeys keys && toString().equals(keys.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
