package io.sotto.messaging.message;

/**
 * How much longer a party's slots have become since steps overran them.
 *
 * @param multiple by which slots are stretched
 * @param longestNanos the longest that an overrun took. No slot is stretched beyond it, so that a hiccup in a short
 *     step does not multiply the long ones.
 */
public record Stretch(double multiple, long longestNanos) {
    public static final Stretch NONE = new Stretch(1, 0);

    public long of(long baseNanos) {
        return Math.max(baseNanos, Math.min((long) Math.ceil(multiple * baseNanos), longestNanos));
    }

    /** The least stretch that covers both. */
    public Stretch max(Stretch other) {
        return new Stretch(Math.max(multiple, other.multiple), Math.max(longestNanos, other.longestNanos));
    }
}
