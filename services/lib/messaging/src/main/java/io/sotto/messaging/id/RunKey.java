package io.sotto.messaging.id;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.sotto.messaging.format.Digests;
import java.util.Objects;

/** Names a run among all analysts' runs. */
public record RunKey(@JsonValue String text) implements Id {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public RunKey {
        Objects.requireNonNull(text);
    }

    public static RunKey of(AnalystId analyst, RunId id) {
        return new RunKey(Digests.hex(analyst.text().length() + ":" + analyst + id));
    }

    @Override
    public String toString() {
        return text;
    }
}
