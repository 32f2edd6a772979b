package io.sotto.core.learning;

import java.util.function.Supplier;

/** Watches one party's side of a training run. To stop the run, throw from either method. */
public interface Progress {
    /** The part of the run that is done, from 0 to 1. It depends on public facts alone. */
    void progress(double fraction);

    /** Runs a computation on this party's plain rows. Its duration depends on them, so a caller may want to pad it. */
    <T> T localStep(Supplier<T> stepOnRows);
}
