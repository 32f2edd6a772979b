package io.sotto.core.learning;

import java.util.function.Consumer;

/** One party's rows, at most 2^32 of them, all of the learner's {@link Design}. */
@FunctionalInterface
public interface Examples {
    void forEach(Consumer<Example> action);
}
