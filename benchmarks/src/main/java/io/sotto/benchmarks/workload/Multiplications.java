package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.Arrays;

/** Entrywise products of two shared vectors. */
record Multiplications(Problem problem) implements Workload {
    /** Each block is a round. It stays in the processor's cache, and is sent while other parties compute. */
    private static final int BLOCK_LENGTH = 1 << 16;

    @Override
    public Timed load(Session session, Channel channel) {
        Shares left = Problem.share(session, 0, factors(0));
        Shares right = Problem.share(session, 1, factors(1));
        return () -> {
            Shares products = Shares.inBlocks(
                    session.committee(),
                    problem.size(),
                    BLOCK_LENGTH,
                    (from, length) -> session.multiply(left.slice(from, length), right.slice(from, length)));
            return () -> Problem.open(session, products);
        };
    }

    @Override
    public double check(PrimeVector result) {
        long[] products = factors(0);
        long[] right = factors(1);
        Arrays.setAll(products, index -> products[index] * right[index]);
        return WrongResult.unlessEqual(result, products);
    }

    private long[] factors(int party) {
        return problem.inputs(party, problem.size(), Integer.MIN_VALUE, 1L << 31);
    }
}
