package io.sotto.messaging.id;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Objects;
import java.util.UUID;

/** Names one attempt at a run. */
public record AttemptId(@JsonValue UUID uuid) implements Id {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public AttemptId {
        Objects.requireNonNull(uuid);
    }

    public static AttemptId random() {
        return new AttemptId(UUID.randomUUID());
    }

    public static AttemptId parse(String text) {
        return new AttemptId(UUID.fromString(text));
    }

    /** The lane of all that concerns this attempt, the same at every member. */
    public int lane() {
        return (int) uuid.getLeastSignificantBits();
    }

    /** A fresh id in the same lane. It has 90 random bits. */
    public AttemptId anotherInLane() {
        UUID fresh = UUID.randomUUID();
        long laneless = fresh.getLeastSignificantBits() & -1L << Integer.SIZE;
        return new AttemptId(new UUID(fresh.getMostSignificantBits(), laneless | Integer.toUnsignedLong(lane())));
    }

    @Override
    public String toString() {
        return uuid.toString();
    }
}
