package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.sharing.Committee;
import io.sotto.dataset.Dataset;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * A query's cost, shared out among the mechanisms of its measurements. Each selection takes an even part of epsilon.
 * The noisy totals together take the rest, and all of delta.
 *
 * @param relativeVariance the noise on all totals, each in units of its sensitivity
 */
record Allocation(String name, PrivacyCost cost, List<Mechanism> mechanisms, double relativeVariance) {
    /** The most rows at each of the most holders. */
    static final BigInteger MAX_ROWS = BigInteger.valueOf(Committee.MAX_SIZE * Dataset.MAX_ROWS);

    /** The field holds signed integers of this many bits. */
    static final int FIELD_BITS = 126;

    /** Uses the most accurate noise that the request allows. A tie goes to the cheaper. */
    static Allocation best(Workload workload, Spending spending) {
        PrivacyCost epsilonAlone = new PrivacyCost(spending.epsilon(), BigDecimal.ZERO);
        PrivacyCost share = epsilonAlone.dividedBy(workload.measurements().size());
        List<Mechanism> selections = new ArrayList<>();
        for (Measurement measurement : workload.measurements()) {
            if (measurement instanceof Histogram histogram) {
                selections.add(built(
                        "exponential",
                        () -> histogram.mechanism(workload.groups(), workload.sensitivity(histogram), share)));
            }
        }
        if (selections.size() == workload.measurements().size()) {
            Traffic.requireBearable(workload, 0);
            return new Allocation(selections.get(0).name(), epsilonAlone, List.copyOf(selections), 0);
        }
        List<Allocation> possible = new ArrayList<>();
        List<SqlRefusal> refusals = new ArrayList<>();
        for (Noise noise : Noise.candidates(spending)) {
            try {
                possible.add(with(noise, noise.cost(spending), selections, workload));
            } catch (SqlRefusal refusal) {
                refusals.add(refusal);
            }
        }
        return possible.stream()
                .min(Comparator.comparingDouble(Allocation::relativeVariance))
                .orElseThrow(() -> refusals.get(0));
    }

    /** The workload lists its totals before its histograms. */
    private static Allocation with(Noise noise, PrivacyCost cost, List<Mechanism> selections, Workload workload) {
        List<Measurement> totals =
                workload.measurements().subList(0, workload.measurements().size() - selections.size());
        totals.forEach(total -> requireRoom(total, BigInteger.ZERO));
        PrivacyCost rest = selections.stream().map(Mechanism::cost).reduce(cost, PrivacyCost::minus);
        List<? extends AdditiveMechanism> additive = built(
                noise.label(),
                () -> noise.factory()
                        .create(
                                totals.stream()
                                        .map(total -> new GaussianMechanism.Measurement(
                                                (int) workload.length(total), workload.sensitivity(total)))
                                        .toList(),
                                rest));
        double relativeVariance = 0;
        for (int i = 0; i < totals.size(); i++) {
            requireRoom(totals.get(i), additive.get(i).maxNoise());
            relativeVariance += additive.get(i).variance()
                    / workload.sensitivity(totals.get(i)).total().pow(2).doubleValue();
        }
        Traffic.requireBearable(
                workload,
                additive.stream()
                        .mapToDouble(
                                each -> each.inputLength() * noise.traffic().bytes(each.variance()))
                        .reduce(0, Double::sum));
        List<Mechanism> mechanisms = new ArrayList<>(additive);
        mechanisms.addAll(selections);
        return new Allocation(noise.label(), cost, List.copyOf(mechanisms), relativeVariance);
    }

    /** Mechanisms refuse parameters that their samplers cannot serve, and say why. */
    private static <T> T built(String name, Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException refused) {
            throw SqlRefusal.invalid("The " + name + " mechanism cannot serve this query: " + refused.getMessage()
                    + ". A larger epsilon, narrower values or fewer groups may help.");
        }
    }

    private static void requireRoom(Measurement total, BigInteger noise) {
        if (total.rowBound().multiply(MAX_ROWS).add(noise).bitLength() > FIELD_BITS) {
            throw SqlRefusal.invalid("By the declared bounds an aggregate with its noise could overflow " + FIELD_BITS
                    + " bits. Divide its argument, ROUND it to fewer places, or cap it with LEAST and GREATEST.");
        }
    }
}
