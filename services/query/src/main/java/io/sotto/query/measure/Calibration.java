package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.dataset.Dataset;
import io.sotto.query.refusal.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A mechanism for each measurement of a workload, with the query's cost split evenly between them. */
public final class Calibration {
    /** 2^32 rows at each of 9 holders. */
    private static final BigInteger MAX_ROWS = BigInteger.valueOf(9 * Dataset.MAX_ROWS);

    /** The field holds signed integers of this many bits. */
    private static final int FIELD_BITS = 126;

    private final Workload workload;
    private final Noise noise;
    private final PrivacyCost cost;
    private final List<Mechanism> mechanisms;

    private Calibration(Workload workload, Noise noise, PrivacyCost cost) {
        this.workload = workload;
        this.noise = noise;
        this.cost = cost;
        PrivacyCost share = cost.dividedBy(workload.measurements().size());
        this.mechanisms = workload.measurements().stream()
                .map(measurement -> mechanism(measurement, share))
                .toList();
    }

    /** Uses the most accurate noise that the request allows. A tie goes to the cheaper. */
    public static Calibration of(Workload workload, Spending spending) {
        Calibration best = null;
        List<Refusal> refusals = new ArrayList<>();
        for (Noise noise : Noise.candidates(spending)) {
            try {
                Calibration candidate = new Calibration(workload, noise, noise.cost(spending));
                best = best == null || candidate.relativeVariance() < best.relativeVariance() ? candidate : best;
            } catch (Refusal refusal) {
                refusals.add(refusal);
            }
        }
        if (best == null) {
            throw refusals.get(0);
        }
        return best;
    }

    public PrivacyCost cost() {
        return cost;
    }

    public String name() {
        return noise.label();
    }

    public List<Mechanism> mechanisms() {
        return mechanisms;
    }

    /** The positions of the mechanisms that release a statistic's measurements. */
    public List<Integer> positions(Statistic statistic) {
        return statistic.measurements().stream()
                .map(workload.measurements()::indexOf)
                .toList();
    }

    public Margins margins(Statistic statistic, double miss) {
        return new Margins(positions(statistic).stream().map(mechanisms::get).toList(), miss);
    }

    public Forecast forecast(Statistic statistic) {
        return statistic.forecast(margins(statistic, Margins.USUAL_MISS));
    }

    public BigDecimal largestError() {
        return workload.statistics().stream()
                .map(statistic -> forecast(statistic).error())
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    /** Part of a plan's canonical form. */
    @Override
    public String toString() {
        StringBuilder form = new StringBuilder("cost " + cost + " among " + workload.parties());
        for (int i = 0; i < mechanisms.size(); i++) {
            Mechanism mechanism = mechanisms.get(i);
            form.append("\nmechanism " + mechanism.name() + " " + mechanism.inputLength() + " " + mechanism.cost() + " "
                    + workload.sensitivity(workload.measurements().get(i)));
        }
        for (Statistic statistic : workload.statistics()) {
            form.append("\nstatistic " + statistic + " from " + positions(statistic) + " " + forecast(statistic));
        }
        return form.toString();
    }

    private Mechanism mechanism(Measurement measurement, PrivacyCost share) {
        BigInteger largestTotal = measurement.rowBound().multiply(MAX_ROWS);
        requireRoom(largestTotal);
        try {
            AdditiveMechanism mechanism =
                    noise.mechanism((int) workload.length(measurement), workload.sensitivity(measurement), share);
            requireRoom(largestTotal.add(mechanism.maxNoise()));
            return mechanism;
        } catch (IllegalArgumentException beyondTheSampler) {
            throw Refusal.invalid("The " + noise.label() + " mechanism cannot serve this query: "
                    + beyondTheSampler.getMessage() + ". Raise epsilon, narrow the values, or use another mechanism.");
        }
    }

    private static void requireRoom(BigInteger magnitude) {
        if (magnitude.bitLength() > FIELD_BITS) {
            throw Refusal.invalid("By the declared bounds an aggregate with its noise could overflow " + FIELD_BITS
                    + " bits. Divide its argument, ROUND it to fewer places, or cap it with LEAST and GREATEST.");
        }
    }

    /** The noise on all measurements, each in units of its sensitivity. */
    private double relativeVariance() {
        double sum = 0;
        for (int i = 0; i < mechanisms.size(); i++) {
            double sensitivity =
                    workload.sensitivity(workload.measurements().get(i)).total().doubleValue();
            if (mechanisms.get(i) instanceof AdditiveMechanism additive) {
                sum += additive.variance() / (sensitivity * sensitivity);
            }
        }
        return sum;
    }
}
