package io.sotto.messaging.envelope;

import java.util.UUID;

/** Hands sealed records to the transport, which may delay, drop or repeat them. */
public interface Outbox {
    /** Returns without waiting. Records in one {@code lane} reach the same replica of their recipient. */
    void send(String recipient, int lane, byte[] record);

    /** The lane of all that concerns this attempt, the same at every member. */
    static int laneOf(UUID attempt) {
        return (int) attempt.getLeastSignificantBits();
    }

    /** A fresh id in the lane of {@code attempt}. It has 90 random bits. */
    static UUID newAttemptBeside(UUID attempt) {
        UUID fresh = UUID.randomUUID();
        long laneless = fresh.getLeastSignificantBits() & -1L << Integer.SIZE;
        return new UUID(fresh.getMostSignificantBits(), laneless | Integer.toUnsignedLong(laneOf(attempt)));
    }
}
