package io.sotto.messaging.envelope;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256-GCM for one direction of one stream. The nonce is the round, chunk and segment, so a key must serve one
 * stream only, and each round must be sealed once. Not thread-safe.
 */
public final class EnvelopeCipher {
    /** Half of a broker's default record limit. */
    static final int CHUNK_BYTES = 512 << 10;

    /** The JIT reaches GCM's intrinsics through many small calls, and hardly ever through a few large ones. */
    private static final int SEGMENT_BYTES = 16 << 10;

    private static final int TAG_BYTES = 16;

    private final byte[] federation;
    private final SecretKeySpec key;
    private final Cipher cipher;
    private int lastSealedRound = -1;

    public EnvelopeCipher(String federation, byte[] key) {
        this.federation = federation.getBytes(StandardCharsets.UTF_8);
        this.key = new SecretKeySpec(key, "AES");
        try {
            this.cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("every JVM has AES-GCM", impossible);
        }
    }

    /** Seals a message, which is not empty, as one record per chunk. */
    public void seal(
            String sender, String recipient, UUID stream, int round, byte[] message, Consumer<byte[]> records) {
        int chunks = divideUp(message.length, CHUNK_BYTES);
        if (chunks < 1 || chunks > Header.MAX_CHUNKS) {
            throw new IllegalArgumentException("a message has 1 byte to 256 MiB, not " + message.length + " bytes");
        }
        if (round <= lastSealedRound) {
            throw new IllegalStateException("sealing round " + round + " again would repeat a nonce");
        }
        lastSealedRound = round;
        for (int chunk = 0; chunk < chunks; chunk++) {
            records.accept(sealChunk(new Header(sender, recipient, stream, round, chunk, chunks), message));
        }
    }

    /** The chunk's content, or {@link Rejected}. */
    public byte[] open(Envelope envelope) {
        int sealedBytes = envelope.bytes.length - envelope.sealedFrom;
        int segments = divideUp(sealedBytes, SEGMENT_BYTES + TAG_BYTES);
        int length = sealedBytes - segments * TAG_BYTES;
        if (length < 1 || length > CHUNK_BYTES || divideUp(length, SEGMENT_BYTES) != segments) {
            throw new Rejected(Rejected.Reason.MALFORMED);
        }
        byte[] associated = associatedData(envelope.header(), length);
        byte[] content = new byte[length];
        try {
            for (int segment = 0; segment < segments; segment++) {
                start(Cipher.DECRYPT_MODE, envelope.header(), segment, associated);
                int at = segment * SEGMENT_BYTES;
                int sealedAt = envelope.sealedFrom + at + segment * TAG_BYTES;
                cipher.doFinal(envelope.bytes, sealedAt, Math.min(SEGMENT_BYTES, length - at) + TAG_BYTES, content, at);
            }
        } catch (AEADBadTagException altered) {
            throw new Rejected(Rejected.Reason.UNAUTHENTIC);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("the key and the buffers have the sizes that GCM needs", impossible);
        }
        return content;
    }

    private byte[] sealChunk(Header header, byte[] message) {
        int from = header.chunk() * CHUNK_BYTES;
        int length = Math.min(CHUNK_BYTES, message.length - from);
        int segments = divideUp(length, SEGMENT_BYTES);
        byte[] clear = header.encode();
        byte[] associated = associatedData(header, length);
        byte[] record = Arrays.copyOf(clear, clear.length + length + segments * TAG_BYTES);
        try {
            for (int segment = 0; segment < segments; segment++) {
                start(Cipher.ENCRYPT_MODE, header, segment, associated);
                int at = segment * SEGMENT_BYTES;
                int sealedAt = clear.length + at + segment * TAG_BYTES;
                cipher.doFinal(message, from + at, Math.min(SEGMENT_BYTES, length - at), record, sealedAt);
            }
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("the key and the buffers have the sizes that GCM needs", impossible);
        }
        return record;
    }

    private void start(int mode, Header header, int segment, byte[] associated) throws GeneralSecurityException {
        byte[] nonce = ByteBuffer.allocate(12)
                .putInt(header.round())
                .putInt(header.chunk())
                .putInt(segment)
                .array();
        cipher.init(mode, key, new GCMParameterSpec(8 * TAG_BYTES, nonce));
        cipher.updateAAD(associated);
    }

    /** The length is bound too, or whole segments could be cut from the end. */
    private byte[] associatedData(Header header, int length) {
        byte[] clear = header.encode();
        return ByteBuffer.allocate(clear.length + 4 + federation.length)
                .put(clear)
                .putInt(length)
                .put(federation)
                .array();
    }

    private static int divideUp(int dividend, int divisor) {
        return (int) (((long) dividend + divisor - 1) / divisor);
    }
}
