package io.sotto.benchmarks.workload;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.Arrays;

/** Comparisons of signed 32-bit integers, each outcome a shared 0 or 1 in the prime field. */
record Comparisons(WorkloadInputs inputs) implements Workload {
    @Override
    public Timed load(Session session, Channel channel) {
        Shares left = WorkloadInputs.share(session, 0, operands(0));
        Shares right = WorkloadInputs.share(session, 1, operands(1));
        return () -> {
            Shares outcomes = Conversion.toNumbers(session, Comparison.lessThan(session, left, right, Integer.SIZE));
            return () -> WorkloadInputs.open(session, outcomes);
        };
    }

    @Override
    public double check(PrimeVector result) {
        long[] outcomes = operands(0);
        long[] right = operands(1);
        Arrays.setAll(outcomes, index -> outcomes[index] < right[index] ? 1 : 0);
        return WrongResult.unlessEqual(result, outcomes);
    }

    private long[] operands(int party) {
        return inputs.inputs(party, inputs.size(), Integer.MIN_VALUE, 1L << 31);
    }
}
