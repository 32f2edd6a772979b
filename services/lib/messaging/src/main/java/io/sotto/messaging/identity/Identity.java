package io.sotto.messaging.identity;

import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.YamlFile;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.X25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A service's secret keys, both derived from one seed. */
public final class Identity {
    private record Document(int version, String secret) {
        Document {
            if (!YamlFile.required(secret, "secret").matches("[0-9a-f]{64}")) {
                throw new IllegalArgumentException("'secret' must be as 'sotto keygen' wrote it");
            }
        }

        @Override
        public String toString() {
            return "Identity";
        }
    }

    private final byte[] seed;
    private final Ed25519PrivateKeyParameters signing;
    private final X25519PrivateKeyParameters sealing;

    private Identity(byte[] seed) {
        this.seed = seed;
        this.signing = new Ed25519PrivateKeyParameters(KeyDerivation.derive(seed, "signing"));
        this.sealing = new X25519PrivateKeyParameters(KeyDerivation.derive(seed, "sealing"));
    }

    public static Identity generate() {
        byte[] seed = new byte[32];
        new SecureRandom().nextBytes(seed);
        return new Identity(seed);
    }

    public static Identity read(Path file) {
        return new Identity(HexFormat.of()
                .parseHex(YamlFile.read(file, "identity file", Document.class).secret()));
    }

    /** Never overwrites a file. */
    public void writeSecretTo(Path file) {
        PrivateFiles.create(
                file,
                YamlFile.text(new Document(YamlFile.VERSION, HexFormat.of().formatHex(seed))));
    }

    public PublicKeys publicKeys() {
        return new PublicKeys(signing.generatePublicKey(), sealing.generatePublicKey());
    }

    byte[] sign(byte[] message) {
        byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
        signing.sign(Ed25519.Algorithm.Ed25519, null, message, 0, message.length, signature, 0);
        return signature;
    }

    byte[] secretSharedWith(PublicKeys other) {
        byte[] secret = new byte[X25519PrivateKeyParameters.SECRET_SIZE];
        sealing.generateSecret(other.sealing(), secret, 0);
        return secret;
    }
}
