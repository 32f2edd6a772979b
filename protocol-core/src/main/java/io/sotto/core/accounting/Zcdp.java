package io.sotto.core.accounting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoublePredicate;

/**
 * Converts between rho-zero-concentrated privacy and (epsilon, delta), by Canonne, Kamath and Steinke (2020): at every
 * order a = 1 + h above 1, epsilon = a rho + (ln(1 / delta) - ln a) / h + ln(h / a) holds.
 *
 * <p>The search for the best order affects tightness alone. Results are rounded against the analyst by far more than
 * the error of the arithmetic, and are the same on every JVM.
 */
public final class Zcdp {
    private static final BigDecimal MIN_DELTA = new BigDecimal("1e-300");
    private static final BigDecimal MAX_ARGUMENT = new BigDecimal("1e12");
    private static final double SLACK = 1e-13;

    private Zcdp() {}

    /** An epsilon such that rho-zCDP implies (epsilon, delta)-privacy. */
    public static BigDecimal epsilon(BigDecimal rho, BigDecimal delta) {
        double logOdds = logInverse(delta);
        double value = Math.max(argument("rho", rho), Double.MIN_NORMAL);
        if (rho.signum() == 0) {
            return BigDecimal.ZERO;
        }
        double h = bestOrder(order -> rhoServedBestBy(order, logOdds) > value);
        double epsilon = (1 + h) * value * (1 + SLACK) + offset(h, logOdds, SLACK);
        return rounded(epsilon, RoundingMode.UP);
    }

    /** A rho, as large as the conversion allows, whose {@link #epsilon} at the cost's delta is within the cost. */
    public static BigDecimal largestRho(PrivacyCost cost) {
        double logOdds = logInverse(cost.delta());
        double epsilon = argument("epsilon", cost.epsilon());
        double h =
                bestOrder(order -> (1 + order) * rhoServedBestBy(order, logOdds) + offset(order, logOdds, 0) > epsilon);
        // Ten times the slack, so that the way back does not exceed epsilon.
        double rho = (epsilon * (1 - 10 * SLACK) - offset(h, logOdds, 10 * SLACK)) / (1 + h) * (1 - 10 * SLACK);
        return rho < 1e-290 ? BigDecimal.ZERO : rounded(rho, RoundingMode.DOWN);
    }

    /** Where the derivative of epsilon in the order is zero. */
    private static double rhoServedBestBy(double h, double logOdds) {
        return (logOdds - StrictMath.log1p(h)) / h / h;
    }

    /** Epsilon less a rho, with each term moved up by this part of its size. */
    private static double offset(double h, double logOdds, double slack) {
        return (logOdds * (1 + slack) + slack / 100 - StrictMath.log1p(h) * (1 - slack)) / h
                - StrictMath.log1p(1 / h) * (1 - slack);
    }

    private static double bestOrder(DoublePredicate isTooLow) {
        double low = 1e-20;
        double high = 1e150;
        for (int step = 0; step < 48; step++) {
            double middle = StrictMath.sqrt(low * high);
            if (isTooLow.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static double logInverse(BigDecimal delta) {
        if (delta.compareTo(MIN_DELTA) < 0 || delta.compareTo(BigDecimal.ONE) >= 0) {
            throw new IllegalArgumentException("delta must be at least 1e-300 and below 1, not " + delta);
        }
        return -StrictMath.log(Double.parseDouble(delta.toString()));
    }

    private static double argument(String name, BigDecimal value) {
        if (value.signum() < 0 || value.compareTo(MAX_ARGUMENT) > 0) {
            throw new IllegalArgumentException(name + " must be from 0 to 1e12, not " + value);
        }
        return Double.parseDouble(value.toString());
    }

    private static BigDecimal rounded(double value, RoundingMode direction) {
        return new BigDecimal(Math.max(value, 0), new MathContext(15, direction)).stripTrailingZeros();
    }
}
