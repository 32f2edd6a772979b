package io.sotto.core.session;

import io.sotto.core.Internal;

/** A base for channels that watch or change what another carries. */
@Internal
public abstract class ForwardingChannel implements Channel {
    private final Channel network;

    protected ForwardingChannel(Channel network) {
        this.network = network;
    }

    @Override
    public int parties() {
        return network.parties();
    }

    @Override
    public int self() {
        return network.self();
    }

    @Override
    public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
        return network.exchange(outgoing, incomingBytes);
    }

    @Override
    public void beforeRelease() {
        network.beforeRelease();
    }
}
