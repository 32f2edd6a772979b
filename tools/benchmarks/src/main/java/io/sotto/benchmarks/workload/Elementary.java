package io.sotto.benchmarks.workload;

import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.SecretFunction;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A function of fixed-point numbers with 32 digits on either side of the point. */
final class Elementary implements Workload {
    private static final FixedPoint FORMAT = FixedPoint.DEFAULT;
    private static final long ONE = 1L << FORMAT.fractionBits();

    private final long[] arguments;
    private final SecretFunction function;
    private final DoubleUnaryOperator reference;
    private final double allowedError;

    private Elementary(long[] arguments, SecretFunction function, DoubleUnaryOperator reference, double allowedError) {
        this.arguments = arguments;
        this.function = function;
        this.reference = reference;
        this.allowedError = allowedError;
    }

    static Elementary exp(WorkloadInputs inputs) {
        return new Elementary(inputs.inputs(0, inputs.size(), -10 * ONE, ONE), FORMAT::exp, Math::exp, 1e-9);
    }

    static Elementary log(WorkloadInputs inputs) {
        return new Elementary(inputs.inputs(0, inputs.size(), ONE / 1000, 1000 * ONE), FORMAT::log, Math::log, 1e-7);
    }

    @Override
    public Timed load(Session session, Channel channel) {
        Shares shared = WorkloadInputs.share(session, 0, arguments);
        return () -> {
            Shares values = function.apply(session, shared);
            return () -> WorkloadInputs.open(session, values);
        };
    }

    @Override
    public double check(PrimeVector result) {
        double[] expected = Arrays.stream(arguments)
                .mapToDouble(units -> reference.applyAsDouble((double) units / ONE))
                .toArray();
        return WrongResult.unlessClose(FORMAT.decode(result), expected, allowedError);
    }
}
