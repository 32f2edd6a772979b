package io.sotto.query.refusal;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops planning. The message names the cause and the way out. */
public final class SqlRefusal extends RuntimeException {
    private static final int MAX_QUOTED_CHARACTERS = 80;

    private final boolean overLimit;
    private final @Nullable Place place;

    private SqlRefusal(boolean overLimit, String message, @Nullable Place place) {
        super(message, null, false, false);
        this.overLimit = overLimit;
        this.place = place;
    }

    public static SqlRefusal invalid(String message) {
        return new SqlRefusal(false, message, null);
    }

    public static SqlRefusal overLimit(String message) {
        return new SqlRefusal(true, message, null);
    }

    /** Runs a step, and blames this place for any refusal that does not yet have one. */
    public static <T> T blaming(Place place, Supplier<T> step) {
        try {
            return step.get();
        } catch (SqlRefusal refusal) {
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
    public SqlRefusal at(Place where) {
        return place == null ? new SqlRefusal(overLimit, explanation(), where) : this;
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
