package io.sotto.core.audit;

import io.sotto.core.Internal;
import java.util.List;

/**
 * Whether the output kept its law while the seeds of some parties were fixed. The figures are those of the smallest
 * set of parties that moved it, or else of the set that came nearest to doing so.
 *
 * @param subsets how many sets of parties were tried: every proper one
 * @param fixedParties numbered from 0
 * @param pValue a bound that allows for every set and test that was tried
 * @param dependence how much closer in rank two outputs are for sharing those seeds: 0 if not at all, 1 if equal
 * @param first some outputs under those seeds, for plotting
 * @param second the same copies' outputs in another run under those seeds
 */
public record Obliviousness(
        int subsets,
        List<Integer> fixedParties,
        double pValue,
        double dependence,
        @Internal List<Double> first,
        @Internal List<Double> second) {
    @Internal
    public Obliviousness {}

    public boolean holds() {
        return pValue > Audit.FALSE_ALARM_RATE;
    }
}
