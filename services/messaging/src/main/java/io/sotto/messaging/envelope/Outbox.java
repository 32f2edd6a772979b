package io.sotto.messaging.envelope;

import java.util.UUID;

/** Hands sealed records to the transport, which may delay, drop or repeat them. */
public interface Outbox {
    /** Returns without waiting. Records with one {@code stream} keep their order when nothing goes wrong. */
    void send(String recipient, UUID stream, byte[] record);
}
