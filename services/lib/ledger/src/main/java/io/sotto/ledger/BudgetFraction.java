package io.sotto.ledger;

/**
 * A part of a budget. For display: it decides nothing.
 *
 * @param epsilon the part of its epsilon, or under zCDP of its rho
 * @param delta the part of the delta that releases can spend
 */
public record BudgetFraction(double epsilon, double delta) {
    /** A budget ends when either runs out. */
    public double larger() {
        return Math.max(epsilon, delta);
    }

    public String nameOfLarger() {
        return delta > epsilon ? "delta" : "epsilon";
    }
}
