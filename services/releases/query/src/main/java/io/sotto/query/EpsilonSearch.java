package io.sotto.query;

import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Spending;
import io.sotto.query.measure.Workload;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;

/** Bisects over the epsilons of three significant digits, from the least allowed to the greatest. */
final class EpsilonSearch {
    private static final int STEPS_PER_DECADE = 900;
    private static final int DECADES = 8;

    private EpsilonSearch() {}

    static BigDecimal least(Workload workload, Spending most, BigDecimal target) {
        if (target.signum() <= 0) {
            throw SqlRefusal.invalid("The target error must be above 0.");
        }
        BigDecimal best = new Calibration(workload, most).largestError();
        if (best.compareTo(target) > 0) {
            throw SqlRefusal.invalid(
                    "Even epsilon " + Spending.MAX_EPSILON + " gives an error of " + best.toPlainString()
                            + ". Allow more error, ask for fewer aggregates, or cap the values with LEAST.");
        }
        int tooLittle = -1;
        int enough = STEPS_PER_DECADE * DECADES;
        while (enough - tooLittle > 1) {
            int middle = (tooLittle + enough) / 2;
            if (suffices(workload, most.withEpsilon(epsilon(middle)), target)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        BigDecimal found = epsilon(enough).stripTrailingZeros();
        return found.setScale(Math.max(0, found.scale()));
    }

    private static boolean suffices(Workload workload, Spending spending, BigDecimal target) {
        try {
            return new Calibration(workload, spending).largestError().compareTo(target) <= 0;
        } catch (SqlRefusal tooMuchNoiseToDraw) {
            return false;
        }
    }

    private static BigDecimal epsilon(int step) {
        return Spending.MIN_EPSILON
                .multiply(BigDecimal.valueOf(100L + step % STEPS_PER_DECADE, 2))
                .movePointRight(step / STEPS_PER_DECADE);
    }
}
