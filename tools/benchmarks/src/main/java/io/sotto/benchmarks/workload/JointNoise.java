package io.sotto.benchmarks.workload;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.Release;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** A histogram as a query releases it at epsilon 1: input, noise and opening are all timed. */
record JointNoise(WorkloadInputs inputs) implements Workload {
    static final PrivacyCost EPSILON_ONE = PrivacyCost.ofEpsilon(BigDecimal.ONE);
    static final Sensitivity ONE_ROW = new Sensitivity(BigInteger.ONE, 1);
    static final long COUNT_LIMIT = 1000;

    @Override
    public Timed load(Session session, Channel channel) {
        return release(
                session,
                new LaplaceMechanism(inputs.size(), ONE_ROW, EPSILON_ONE),
                inputs.inputs(session.self(), inputs.size(), 0, COUNT_LIMIT));
    }

    @Override
    public double check(PrimeVector result) {
        return new PolyaNoise(1).check(result, inputs.totals(COUNT_LIMIT));
    }

    static Timed release(Session session, Mechanism mechanism, long[] ownCounts) {
        return () -> {
            List<PrimeVector> released = Release.run(session, List.of(mechanism), List.of(PrimeVector.of(ownCounts)));
            return () -> released.get(0);
        };
    }
}
