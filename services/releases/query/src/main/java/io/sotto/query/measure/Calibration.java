package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.Mechanism;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A workload at a given cost: the mechanism for each measurement, and the errors that follow. */
public final class Calibration {
    private final Workload workload;
    private final Allocation allocation;
    private final List<Forecast> forecasts;

    public Calibration(Workload workload, Spending spending) {
        this.workload = workload;
        this.allocation = Allocation.best(workload, spending);
        this.forecasts = workload.statistics().stream()
                .map(statistic -> statistic.forecast(margins(statistic, Margins.USUAL_MISS)))
                .toList();
    }

    public PrivacyCost cost() {
        return allocation.cost();
    }

    public String name() {
        return allocation.name();
    }

    public List<Mechanism> mechanisms() {
        return allocation.mechanisms();
    }

    /** The positions of the mechanisms that release a statistic's measurements. */
    public List<Integer> positions(Statistic statistic) {
        return statistic.measurements().stream()
                .map(workload.measurements()::indexOf)
                .toList();
    }

    public Margins margins(Statistic statistic, double miss) {
        return new Margins(positions(statistic).stream().map(mechanisms()::get).toList(), miss);
    }

    /** The forecast for the workload's statistic at this position. */
    public Forecast forecast(int statistic) {
        return forecasts.get(statistic);
    }

    /** How large a statistic can be from real rows and real noise, which for a total is far below its type's bound. */
    public BigDecimal magnitude(Statistic statistic) {
        List<BigInteger> largest = new ArrayList<>();
        for (int position : positions(statistic)) {
            BigInteger noise = mechanisms().get(position) instanceof AdditiveMechanism additive
                    ? additive.maxNoise()
                    : BigInteger.ZERO;
            // An interval reaches as far again as the noise.
            largest.add(workload.measurements()
                    .get(position)
                    .rowBound()
                    .multiply(Allocation.MAX_ROWS)
                    .add(noise.shiftLeft(1)));
        }
        return statistic.magnitude(largest);
    }

    public BigDecimal largestError() {
        return forecasts.stream().map(Forecast::error).reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    /** Part of a plan's canonical form. */
    @Override
    public String toString() {
        StringBuilder form = new StringBuilder("cost " + cost() + " among " + workload.parties());
        for (int i = 0; i < mechanisms().size(); i++) {
            Mechanism mechanism = mechanisms().get(i);
            form.append("\nmechanism " + mechanism.name() + " " + mechanism.inputLength() + " " + mechanism.cost() + " "
                    + workload.sensitivity(workload.measurements().get(i)));
        }
        for (Statistic statistic : workload.statistics()) {
            form.append("\nstatistic " + statistic + " from " + positions(statistic));
        }
        return form + "\nerrors " + forecasts;
    }
}
