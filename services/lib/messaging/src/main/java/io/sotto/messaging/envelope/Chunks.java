package io.sotto.messaging.envelope;

import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;

/** The authenticated chunks of one message, as they arrive in any order. */
public final class Chunks {
    private final SortedMap<Integer, byte[]> received = new TreeMap<>();
    private final int expected;
    private int bytes;

    public Chunks(int expected) {
        this.expected = expected;
    }

    public void add(Header header, byte[] content) {
        if (header.chunks() != expected) {
            throw new Rejected(Rejected.Reason.MALFORMED);
        }
        if (received.putIfAbsent(header.chunk(), content) != null) {
            throw new Rejected(Rejected.Reason.REPLAYED);
        }
        bytes += content.length;
    }

    public boolean complete() {
        return received.size() == expected;
    }

    public int bytes() {
        return bytes;
    }

    public byte[] joined() {
        if (expected == 1) {
            return received.values().iterator().next();
        }
        ByteBuffer message = ByteBuffer.allocate(bytes);
        received.values().forEach(message::put);
        return message.array();
    }
}
