package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.QuantileMechanism;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.core.mechanism.TopKMechanism;
import io.sotto.query.expression.Expr;
import java.math.BigDecimal;

/** Counts of each group's rows by public candidates. The counts stay secret: only a choice among them is opened. */
public sealed interface Histogram extends Measurement {
    Axis candidates();

    /** How many candidates are chosen in each group. */
    default int choices() {
        return 1;
    }

    /** A mechanism whose output is the positions of the chosen candidates, group after group. */
    Mechanism mechanism(int groups, Sensitivity sensitivity, PrivacyCost cost);

    @Override
    default long cost() {
        return condition().cost() + candidates().value().cost();
    }

    /** For the candidate that has this fraction of the rows below it. */
    record Ranked(Expr condition, Axis candidates, BigDecimal fraction) implements Histogram {
        @Override
        public Mechanism mechanism(int groups, Sensitivity sensitivity, PrivacyCost cost) {
            return new QuantileMechanism(groups, candidates.buckets().size(), fraction, sensitivity, cost);
        }
    }

    /** For the most frequent candidates. */
    record Frequent(Expr condition, Axis candidates, int choices) implements Histogram {
        @Override
        public Mechanism mechanism(int groups, Sensitivity sensitivity, PrivacyCost cost) {
            return new TopKMechanism(groups, candidates.buckets().size(), choices, sensitivity, cost);
        }
    }
}
