package io.sotto.core.mechanism;

import java.util.function.DoublePredicate;

/** The standard normal law, in StrictMath alone: a statistics library's figures may differ from one JVM to the next. */
final class NormalCurve {
    private static final double ROOT_TWO_PI = StrictMath.sqrt(2 * StrictMath.PI);

    private NormalCurve() {}

    /** The largest shift, in standard deviations, that continuous Gaussian noise hides within the budget. */
    static double largestShift(NoiseBudget budget) {
        double epsilon = budget.epsilon();
        double delta = budget.delta();
        return boundary(1e-120, 100, shift -> delta(shift, epsilon) <= delta);
    }

    /** A z that a standard normal exceeds, in absolute value, with at most this probability. */
    static double twoSidedQuantile(double probability) {
        return boundary(40, 1e-20, z -> 2 * density(z) * millsRatio(z) <= probability);
    }

    /** The point nearest to {@code fails} that a geometric bisection finds to hold; {@code holds} if there is none. */
    static double boundary(double holds, double fails, DoublePredicate test) {
        double good = holds;
        double bad = fails;
        while (Math.abs(good / bad - 1) > 1e-8) {
            double middle = StrictMath.sqrt(good * bad);
            if (test.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    /** The delta of the Gaussian mechanism (Balle and Wang 2018), with the common factor of its two tails taken out. */
    static double delta(double shift, double epsilon) {
        double threshold = epsilon / shift - shift / 2;
        if (Math.abs(threshold) > 30) {
            return threshold < 0 ? 1 : density(30);
        }
        double ratio = millsRatio(threshold);
        // The difference would cancel for a small shift. The ratio is convex, so its tangent bounds the difference.
        double gap = shift < 1e-4 ? shift * (1 - threshold * ratio) : ratio - millsRatio(threshold + shift);
        return density(threshold) * gap;
    }

    private static double density(double x) {
        return StrictMath.exp(-x * x / 2) / ROOT_TWO_PI;
    }

    /** The mass above x, divided by the density at x. */
    private static double millsRatio(double x) {
        if (x >= 2) {
            double fraction = x;
            for (int depth = 150; depth >= 1; depth--) {
                fraction = x + depth / fraction;
            }
            return 1 / fraction;
        }
        double series = 0;
        double term = x;
        for (int odd = 3; Math.abs(term) > 1e-18 * Math.abs(series); odd += 2) {
            series += term;
            term *= x * x / odd;
        }
        return 0.5 / density(x) - series;
    }
}
