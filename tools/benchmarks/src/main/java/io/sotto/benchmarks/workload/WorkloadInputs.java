package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The inputs are made up from the seed, so that the checks know them. The protocols' randomness is not. */
public record WorkloadInputs(int size, int parties, long seed) {
    private static final int ENTRIES_PER_ROUND = 1 << 17;

    /** {@code count} integers from {@code low} to {@code high} - 1, the same at each call for one party. */
    long[] inputs(int party, int count, long low, long high) {
        SplittableRandom random = new SplittableRandom(seed * 16 + party);
        long[] inputs = new long[count];
        Arrays.setAll(inputs, index -> random.nextLong(low, high));
        return inputs;
    }

    /** The sum of all parties' {@link #inputs}, each a histogram with counts below {@code high}. */
    long[] totals(long high) {
        long[] totals = new long[size];
        for (int party = 0; party < parties; party++) {
            long[] counts = inputs(party, size, 0, high);
            Arrays.setAll(totals, cell -> totals[cell] + counts[cell]);
        }
        return totals;
    }

    /** The dealer shares the values. */
    static Shares share(Session session, int dealer, long[] values) {
        PrimeVector own = session.self() == dealer ? PrimeVector.of(values) : PrimeVector.zeros(values.length);
        return Shares.inBlocks(
                session.committee(),
                values.length,
                ENTRIES_PER_ROUND,
                (from, length) ->
                        session.input(dealer + 1, own.slice(from, length)).get(dealer));
    }

    static PrimeVector open(Session session, Shares shares) {
        List<PrimeVector> blocks = new ArrayList<>();
        for (int from = 0; from < shares.length(); from += ENTRIES_PER_ROUND) {
            blocks.add(session.release(shares.slice(from, Math.min(ENTRIES_PER_ROUND, shares.length() - from))));
        }
        return PrimeVector.concat(blocks);
    }
}
