package io.sotto.messaging.id;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Objects;

/** An analyst's name, as the gateway authenticated it. */
public record AnalystId(@JsonValue String text) implements Id {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public AnalystId {
        Objects.requireNonNull(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
