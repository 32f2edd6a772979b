package io.sotto.core.session;

/** One party's private, authenticated links to the others, for one run. */
public interface Channel {
    int parties();

    /** This party's number, from 0. */
    int self();

    /**
     * One round: sends at most one message to each peer, then waits for theirs. An empty message is not sent, and not
     * waited for. Both arrays are indexed by party, and empty at {@link #self}.
     *
     * @param incomingBytes the length of each peer's message, which public facts determine
     * @return each peer's message
     * @throws ProtocolAbort if a peer is silent or the run is stopped
     */
    byte[][] exchange(byte[][] outgoing, int[] incomingBytes);

    /**
     * Called before the shares of a data-dependent opening are handed to {@link #exchange}. Make the charge durable
     * here, or throw to keep them from leaving.
     */
    default void beforeRelease() {}
}
