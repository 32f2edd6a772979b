package io.sotto.core.session;

/** A base for channels that watch or change what another carries. */
abstract class ForwardingChannel implements Channel {
    private final Channel network;

    ForwardingChannel(Channel network) {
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
}
