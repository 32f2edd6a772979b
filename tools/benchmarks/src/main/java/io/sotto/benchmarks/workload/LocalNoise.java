package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Committee;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The histogram of {@link JointNoise}, with noise that each party draws alone, at the same guarantee against t insiders.
 * It is a yardstick and protects nobody: its generator is seeded and not cryptographic, which only makes it faster.
 *
 * @param shape of each party's {@link PolyaNoise}
 */
record LocalNoise(WorkloadInputs inputs, double shape) implements Workload {
    /** The n - t honest parties' shares add up to the whole noise. Only the secure sum is opened. */
    static LocalNoise aShareEach(WorkloadInputs inputs) {
        return new LocalNoise(inputs, 1.0 / (inputs.parties() - new Committee(inputs.parties()).threshold()));
    }

    /** Each noisy histogram is private by itself, so it is simply sent to the others. */
    static LocalNoise fullEach(WorkloadInputs inputs) {
        return new LocalNoise(inputs, 1);
    }

    @Override
    public Timed load(Session session, Channel channel) {
        long[] counts = inputs.inputs(session.self(), inputs.size(), 0, JointNoise.COUNT_LIMIT);
        PolyaNoise noise = new PolyaNoise(shape);
        SplittableRandom random = new SplittableRandom(~(inputs.seed() * 16 + session.self()));
        return () -> {
            Arrays.setAll(counts, cell -> counts[cell] + noise.draw(random));
            PrimeVector own = PrimeVector.of(counts);
            PrimeVector sum = shape < 1 ? session.release(session.inputSum(own)) : sumInTheOpen(channel, own);
            return () -> sum;
        };
    }

    @Override
    public double check(PrimeVector result) {
        return new PolyaNoise(shape * inputs.parties()).check(result, inputs.totals(JointNoise.COUNT_LIMIT));
    }

    private static PrimeVector sumInTheOpen(Channel channel, PrimeVector own) {
        PrimeVector sum = own;
        for (byte[] theirs : Broadcast.swap(channel, PrimeField.INSTANCE.encode(own))) {
            sum = sum.plus(PrimeField.INSTANCE.decode(own.length(), ByteBuffer.wrap(theirs)));
        }
        return sum;
    }
}
