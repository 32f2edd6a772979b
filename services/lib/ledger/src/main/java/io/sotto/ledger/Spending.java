package io.sotto.ledger;

import java.math.BigDecimal;

/**
 * One charge, or a sum of them, in exact decimals.
 *
 * @param rho under zCDP; otherwise 0
 * @param samplerDelta under zCDP, what the finite samplers of releases charged by their own rho add; otherwise 0
 */
public record Spending(BigDecimal epsilon, BigDecimal delta, BigDecimal rho, BigDecimal samplerDelta) {
    static final Spending NONE = new Spending(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

    Spending plus(Spending other) {
        return new Spending(
                epsilon.add(other.epsilon),
                delta.add(other.delta),
                rho.add(other.rho),
                samplerDelta.add(other.samplerDelta));
    }

    Spending negated() {
        return new Spending(epsilon.negate(), delta.negate(), rho.negate(), samplerDelta.negate());
    }

    boolean isNone() {
        return epsilon.signum() == 0 && delta.signum() == 0 && rho.signum() == 0 && samplerDelta.signum() == 0;
    }
}
