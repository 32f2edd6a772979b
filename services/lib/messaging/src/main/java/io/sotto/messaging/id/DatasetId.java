package io.sotto.messaging.id;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.sotto.dataset.Dataset;
import java.util.Objects;

/** A dataset's name, as its file spells it. */
public record DatasetId(@JsonValue String text) implements Id {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public DatasetId {
        Objects.requireNonNull(text);
    }

    public static DatasetId of(Dataset dataset) {
        return new DatasetId(dataset.name());
    }

    @Override
    public String toString() {
        return text;
    }
}
