package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.ExponentialMechanism;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The exponential mechanism at epsilon 1 over shared 32-bit scores, with the opening of its choice. One draw cannot show
 * a law, so the check is the mechanism's error bound, which one of these candidates in twenty meets.
 */
record Choice(WorkloadInputs inputs) implements Workload {
    private static final BigDecimal RATE = new BigDecimal("0.5");

    /** As many as other systems' fixed point has. A query at epsilon 1 needs only 20. */
    private static final int WEIGHT_DIGITS = 32;

    @Override
    public Timed load(Session session, Channel channel) {
        Shares scores = WorkloadInputs.share(session, 0, scores());
        ExponentialChoice choice = new ExponentialChoice(inputs.size(), Integer.SIZE, RATE, WEIGHT_DIGITS);
        return () -> {
            PrimeVector index = session.release(choice.draw(session, scores));
            return () -> index;
        };
    }

    @Override
    public double check(PrimeVector result) {
        long[] scores = scores();
        long shortfall =
                Arrays.stream(scores).max().orElseThrow() - scores[WrongResult.unlessIndex(result, scores.length)];
        return WrongResult.unlessWithin(
                (double) shortfall,
                mechanism().errorBound(WrongResult.FALSE_ALARM_RATE),
                "the distance from the best score");
    }

    private ExponentialMechanism mechanism() {
        return new ExponentialMechanism(inputs.size(), Integer.SIZE, BigInteger.ONE, JointNoise.EPSILON_ONE);
    }

    private long[] scores() {
        return inputs.inputs(0, inputs.size(), 0, 1000);
    }
}
