package io.sotto.messaging.envelope;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/**
 * What the broker can read of a record. All of it is authenticated.
 *
 * @param stream the attempt at a run, for a round message; a fresh random id for a letter
 * @param round from 1 in a run; {@link #LETTER} for a letter
 */
public record Header(String sender, String recipient, UUID stream, int round, int chunk, int chunks) {
    public static final int LETTER = 0;

    /** With chunks of 512 KiB, a message can have 256 MiB. */
    static final int MAX_CHUNKS = 512;

    private static final byte VERSION = 1;

    /** Reads a header, and leaves the buffer at the sealed chunk. */
    static Header read(ByteBuffer bytes) {
        try {
            if (bytes.get() == VERSION) {
                Header header = new Header(
                        readName(bytes),
                        readName(bytes),
                        new UUID(bytes.getLong(), bytes.getLong()),
                        bytes.getInt(),
                        bytes.getInt(),
                        bytes.getInt());
                if (header.round >= 0 && header.chunk >= 0 && header.chunk < header.chunks) {
                    if (header.chunks > MAX_CHUNKS) {
                        throw new Rejected(Rejected.Reason.OVER_LIMIT);
                    }
                    return header;
                }
            }
        } catch (BufferUnderflowException truncated) {
            throw new Rejected(Rejected.Reason.MALFORMED);
        }
        throw new Rejected(Rejected.Reason.MALFORMED);
    }

    public byte[] encode() {
        byte[] from = sender.getBytes(StandardCharsets.ISO_8859_1);
        byte[] to = recipient.getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(3 + from.length + to.length + 28)
                .put(VERSION)
                .put((byte) from.length)
                .put(from)
                .put((byte) to.length)
                .put(to)
                .putLong(stream.getMostSignificantBits())
                .putLong(stream.getLeastSignificantBits())
                .putInt(round)
                .putInt(chunk)
                .putInt(chunks)
                .array();
    }

    private static String readName(ByteBuffer bytes) {
        byte[] name = new byte[bytes.get() & 0xFF];
        bytes.get(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }
}
