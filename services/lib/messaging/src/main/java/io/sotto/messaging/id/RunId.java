package io.sotto.messaging.id;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Objects;

/** The id that an analyst gave a request. Two analysts can use the same one. */
public record RunId(@JsonValue String text) implements Id {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public RunId {
        Objects.requireNonNull(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
