package io.sotto.benchmarks.workload;

import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.util.Arrays;

/** Every party inputs a bit for each coin, and their XOR ends as a shared 0 or 1 in the prime field. Input is timed. */
record XorCoins(WorkloadInputs inputs) implements Workload {
    @Override
    public Timed load(Session session, Channel channel) {
        long[] own = bits(session.self());
        return () -> {
            BitShares xor = session.input(inputs.parties(), BitVector.of(own.length, coin -> own[coin] == 1)).stream()
                    .reduce(BitShares::xor)
                    .orElseThrow();
            Shares coins = Conversion.toNumbers(session, xor);
            return () -> WorkloadInputs.open(session, coins);
        };
    }

    @Override
    public double check(PrimeVector result) {
        return WrongResult.unlessEqual(
                result, Arrays.stream(inputs.totals(2)).map(ones -> ones % 2).toArray());
    }

    private long[] bits(int party) {
        return inputs.inputs(party, inputs.size(), 0, 2);
    }
}
