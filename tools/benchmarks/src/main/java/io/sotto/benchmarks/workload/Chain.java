package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;

/** A power of one shared number, factor by factor: nothing but rounds. */
record Chain(WorkloadInputs inputs) implements Workload {
    @Override
    public Timed load(Session session, Channel channel) {
        Shares base = WorkloadInputs.share(session, 0, base());
        return () -> {
            Shares power = base;
            for (int round = 0; round < inputs.size(); round++) {
                power = session.multiply(power, base);
            }
            Shares last = power;
            return () -> session.release(last);
        };
    }

    @Override
    public double check(PrimeVector result) {
        BigInteger power =
                BigInteger.valueOf(base()[0]).modPow(BigInteger.valueOf(inputs.size() + 1L), PrimeField.MODULUS);
        WrongResult.unlessOfLength(result.length(), 1);
        return WrongResult.unlessEqual(result.plus(power.negate()), new long[1]);
    }

    private long[] base() {
        return inputs.inputs(0, 1, 3, Long.MAX_VALUE);
    }
}
