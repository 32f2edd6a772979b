package io.sotto.query.refusal;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops planning. The message names the cause and the way out. */
public final class Refusal extends RuntimeException {
    private static final int MAX_QUOTED_CHARACTERS = 80;

    private final boolean overLimit;
    private final @Nullable Place place;

    private Refusal(boolean overLimit, String message, @Nullable Place place) {
        super(message, null, false, false);
        this.overLimit = overLimit;
        this.place = place;
    }

    public static Refusal invalid(String message) {
        return new Refusal(false, message, null);
    }

    public static Refusal overLimit(String message) {
        return new Refusal(true, message, null);
    }

    /** Runs a step, and blames this place for any refusal that does not yet have one. */
    public static <T> T blaming(Place place, Supplier<T> step) {
        try {
            return step.get();
        } catch (Refusal refusal) {
            throw refusal.at(place);
        }
    }

    /** The analyst's own text, made short and one line for a message. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints()
                .limit(MAX_QUOTED_CHARACTERS)
                .map(character -> Character.isISOControl(character) ? ' ' : character)
                .forEach(quoted::appendCodePoint);
        return quoted.append(text.codePointCount(0, text.length()) > MAX_QUOTED_CHARACTERS ? "...\"" : "\"")
                .toString();
    }

    /** This refusal with a place. The first place given is the most exact, so it stays. */
    public Refusal at(Place where) {
        return place == null ? new Refusal(overLimit, explanation(), where) : this;
    }

    public boolean isOverLimit() {
        return overLimit;
    }

    public Optional<Place> place() {
        return Optional.ofNullable(place);
    }

    public String explanation() {
        return String.valueOf(getMessage());
    }
}
