package io.sotto.messaging.envelope;

/** Hands sealed records to the transport, which may delay, drop or repeat them. */
public interface Outbox {
    /** Returns without waiting. Records in one {@code lane} reach the same replica of their recipient. */
    void send(String recipient, int lane, byte[] record);
}
