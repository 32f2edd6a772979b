package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Entrywise products of two shared vectors, which are kept in blocks. Each block is a round. */
record Multiplications(WorkloadInputs inputs) implements Workload {
    /** A block stays in the processor's cache, and its message is one record. */
    private static final int BLOCK_LENGTH = 1 << 15;

    @Override
    public Timed load(Session session, Channel channel) {
        List<Shares> left = blocks(session, 0);
        List<Shares> right = blocks(session, 1);
        // Loading leaves hundreds of megabytes of garbage, which the timed part would have to collect.
        System.gc();
        return () -> {
            List<Shares> products = new ArrayList<>();
            for (int block = 0; block < left.size(); block++) {
                products.add(session.multiply(left.get(block), right.get(block)));
            }
            return () ->
                    PrimeVector.concat(products.stream().map(session::release).toList());
        };
    }

    @Override
    public double check(PrimeVector result) {
        long[] products = factors(0);
        long[] right = factors(1);
        Arrays.setAll(products, index -> products[index] * right[index]);
        return WrongResult.unlessEqual(result, products);
    }

    private List<Shares> blocks(Session session, int dealer) {
        long[] factors = factors(dealer);
        List<Shares> blocks = new ArrayList<>();
        for (int from = 0; from < factors.length; from += BLOCK_LENGTH) {
            int to = Math.min(factors.length, from + BLOCK_LENGTH);
            blocks.add(WorkloadInputs.share(session, dealer, Arrays.copyOfRange(factors, from, to)));
        }
        return blocks;
    }

    private long[] factors(int party) {
        return inputs.inputs(party, inputs.size(), Integer.MIN_VALUE, 1L << 31);
    }
}
