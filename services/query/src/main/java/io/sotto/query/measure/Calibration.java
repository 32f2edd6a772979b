package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.Mechanism;
import java.math.BigDecimal;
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
