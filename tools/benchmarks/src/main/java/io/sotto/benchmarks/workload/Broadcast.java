package io.sotto.benchmarks.workload;

import io.sotto.core.session.Channel;
import java.util.Arrays;
import java.util.List;

/** One round in which every party sends the same message to all others. */
public final class Broadcast {
    private Broadcast() {}

    /** The others' messages, each as long as this one. */
    public static List<byte[]> swap(Channel channel, byte[] message) {
        byte[][] outgoing = new byte[channel.parties()][];
        Arrays.setAll(outgoing, peer -> peer == channel.self() ? new byte[0] : message);
        int[] lengths = Arrays.stream(outgoing).mapToInt(bytes -> bytes.length).toArray();
        return Arrays.stream(channel.exchange(outgoing, lengths))
                .filter(bytes -> bytes.length > 0)
                .toList();
    }
}
