package io.sotto.core.session;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Collects one round's messages, and checks the length of what comes back. */
final class Round {
    static final byte[] NOTHING = new byte[0];

    private final Channel channel;
    private final byte[][] outgoing;
    private final int[] incomingBytes;

    Round(Channel channel) {
        this.channel = channel;
        this.outgoing = new byte[channel.parties()][];
        this.incomingBytes = new int[channel.parties()];
        Arrays.fill(outgoing, NOTHING);
    }

    /** Appends to the message for this peer. */
    void send(int peer, byte[] bytes) {
        byte[] earlier = outgoing[peer];
        outgoing[peer] = earlier.length == 0
                ? bytes
                : ByteBuffer.allocate(earlier.length + bytes.length)
                        .put(earlier)
                        .put(bytes)
                        .array();
    }

    /** Adds to the length expected of this peer's message. */
    void expect(int peer, int bytes) {
        incomingBytes[peer] = Math.addExact(incomingBytes[peer], bytes);
    }

    /** Sends these bytes to every peer, and expects as many from each. */
    void swapWithEveryPeer(byte[] bytes) {
        for (int peer = 0; peer < outgoing.length; peer++) {
            if (peer != channel.self()) {
                send(peer, bytes);
                expect(peer, bytes.length);
            }
        }
    }

    /** Each peer's message, by party. */
    ByteBuffer[] run() {
        byte[][] incoming = channel.exchange(outgoing, incomingBytes);
        ByteBuffer[] messages = new ByteBuffer[incomingBytes.length];
        for (int peer = 0; peer < messages.length; peer++) {
            if (incoming[peer].length != incomingBytes[peer]) {
                // The sender may be honest: this party may be the one in error, or a third may have misled either.
                throw new ProtocolAbort("the parties are out of step: a message had " + incoming[peer].length
                        + " bytes where " + incomingBytes[peer] + " were due");
            }
            messages[peer] = ByteBuffer.wrap(incoming[peer]);
        }
        return messages;
    }
}
