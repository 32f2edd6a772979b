package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import java.util.function.Supplier;

/** One problem, as every party builds it. */
public interface Workload {
    /** The timed part. What it returns opens the result, if that is still to do, and is not timed. */
    @FunctionalInterface
    interface Timed {
        Supplier<PrimeVector> run();
    }

    /** Shares the inputs, unless that belongs to the timed part. */
    Timed load(Session session, Channel channel);

    /**
     * How far the result is from the truth, in the workload's own measure.
     *
     * @throws WrongResult if that is too far
     */
    double check(PrimeVector result);
}
