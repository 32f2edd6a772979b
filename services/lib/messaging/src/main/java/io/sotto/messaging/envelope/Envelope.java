package io.sotto.messaging.envelope;

import java.nio.ByteBuffer;

/** A record as it came from the broker: parsed, but not yet authenticated. */
public final class Envelope {
    private final Header header;
    final byte[] bytes;
    final int sealedFrom;

    /** Throws {@link Rejected} if the record has no well-formed header. */
    public Envelope(byte[] record) {
        ByteBuffer buffer = ByteBuffer.wrap(record);
        this.header = Header.read(buffer);
        this.bytes = record;
        this.sealedFrom = buffer.position();
    }

    public Header header() {
        return header;
    }

    public int size() {
        return bytes.length;
    }
}
