package io.sotto.core.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.testing.AccountingReference;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ZcdpTest {
    private static final BigDecimal DELTA = new BigDecimal("1e-6");

    @Test
    void agreesWithTheReference() throws IOException {
        assertThat(AccountingReference.of("gaussian", "zcdp_cks")).hasSize(8).allSatisfy(row -> {
            BigDecimal rho =
                    row.runs().divide(row.sigma().pow(2).multiply(BigDecimal.valueOf(2)), MathContext.DECIMAL64);
            assertThat(Zcdp.epsilon(rho, row.delta()).doubleValue())
                    .isBetween(row.value() * (1 - 1e-5), row.value() * (1 + 1e-8));
        });
    }

    @Property(tries = 500, seed = "1")
    void theWayBackIsTightAndNeverExceedsEpsilon(
            @ForAll @DoubleRange(min = -6, max = 3) double epsilonExponent,
            @ForAll @DoubleRange(min = -100, max = -2) double deltaExponent) {
        BigDecimal epsilon = BigDecimal.valueOf(Math.pow(10, epsilonExponent));
        BigDecimal delta = BigDecimal.valueOf(Math.pow(10, deltaExponent));
        BigDecimal rho = Zcdp.largestRho(new PrivacyCost(epsilon, delta));
        assertThat(Zcdp.epsilon(rho, delta)).isLessThanOrEqualTo(epsilon);
        assertThat(Zcdp.epsilon(rho.multiply(new BigDecimal("1.000001")), delta))
                .isGreaterThan(epsilon);
    }

    @Test
    void nothingCostsNothingAndBadInputIsNamed() {
        assertThat(Zcdp.epsilon(BigDecimal.ZERO, DELTA)).isZero();
        assertThatThrownBy(() -> Zcdp.epsilon(BigDecimal.ONE, BigDecimal.ZERO)).hasMessageContaining("delta must be");
        assertThatThrownBy(() -> Zcdp.epsilon(BigDecimal.ONE, BigDecimal.ONE)).hasMessageContaining("delta must be");
        assertThatThrownBy(() -> Zcdp.epsilon(BigDecimal.valueOf(-1), DELTA)).hasMessageContaining("rho must be");
    }
}
