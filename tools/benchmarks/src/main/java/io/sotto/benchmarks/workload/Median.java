package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.QuantileMechanism;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import java.math.BigDecimal;
import java.util.Arrays;

/** A median as a query releases it at epsilon 1, from the parties' histograms. The error is in ranks. */
record Median(WorkloadInputs inputs) implements Workload {
    private static final long COUNT_LIMIT = 4;

    @Override
    public Timed load(Session session, Channel channel) {
        return JointNoise.release(session, mechanism(), inputs.inputs(session.self(), inputs.size(), 0, COUNT_LIMIT));
    }

    @Override
    public double check(PrimeVector result) {
        long[] counts = inputs.totals(COUNT_LIMIT);
        int chosen = WrongResult.unlessIndex(result, counts.length);
        double middle = Arrays.stream(counts).sum() / 2.0;
        long below = Arrays.stream(counts, 0, chosen).sum();
        return WrongResult.unlessWithin(
                Math.max(0, Math.max(below - middle, middle - below - counts[chosen])),
                mechanism().errorBound(WrongResult.FALSE_ALARM_RATE),
                "the distance from the middle rank");
    }

    private QuantileMechanism mechanism() {
        return new QuantileMechanism(
                1, inputs.size(), new BigDecimal("0.5"), JointNoise.ONE_ROW, JointNoise.EPSILON_ONE);
    }
}
