package io.sotto.core.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Collections;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.IntRange;

class PrivacyCostTest {
    @Example
    void tenthsAddUpExactly() {
        assertThat(epsilon("0.1").plus(epsilon("0.2")).plus(epsilon("0.70"))).isEqualTo(epsilon("1"));
    }

    @Property(seed = "1")
    void partsNeverExceedTheWhole(
            @ForAll @BigRange(min = "0.01", max = "100") BigDecimal epsilon,
            @ForAll @IntRange(min = 1, max = 50) int parts) {
        PrivacyCost whole = PrivacyCost.ofEpsilon(epsilon);
        PrivacyCost sum =
                Collections.nCopies(parts, whole.dividedBy(parts)).stream().reduce(PrivacyCost.ZERO, PrivacyCost::plus);
        assertThat(sum.fitsWithin(whole)).isTrue();
        assertThat(whole.minus(sum).epsilon()).isLessThan(new BigDecimal("1e-25"));
    }

    private static PrivacyCost epsilon(String value) {
        return new PrivacyCost(new BigDecimal(value), BigDecimal.ZERO);
    }
}
