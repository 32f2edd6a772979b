package io.sotto.core.session;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.Field;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The AES-256-CTR stream of a key that serves one purpose in one run. Its holders read it in the same order. */
final class KeyStream {
    static final int KEY_BYTES = 32;

    /** Small updates reach the JIT's AES intrinsics far sooner than one large call. */
    private static final byte[] ZEROS = new byte[4096];

    private final Cipher cipher;

    KeyStream(byte[] key) {
        try {
            cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[16]));
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this JVM has no AES-256-CTR", missing);
        }
    }

    <V> V vector(Field<V> field, int length) {
        return field.decode(length, bytes(field.encodedBytes(length)));
    }

    BitVector bits(int length) {
        return BitVector.decode(length, bytes(BitVector.encodedBytes(length)));
    }

    ByteBuffer bytes(int count) {
        byte[] stream = new byte[count];
        try {
            for (int at = 0; at < count; at += ZEROS.length) {
                int wanted = Math.min(ZEROS.length, count - at);
                if (cipher.update(ZEROS, 0, wanted, stream, at) != wanted) {
                    // A provider that held bytes back would leave zeros where randomness belongs.
                    throw new IllegalStateException("this JVM's AES-CTR does not work as a stream");
                }
            }
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("the output has room for every update", impossible);
        }
        return ByteBuffer.wrap(stream);
    }
}
