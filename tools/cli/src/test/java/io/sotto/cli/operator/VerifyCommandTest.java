package io.sotto.cli.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class VerifyCommandTest {
    @Test
    void deltaIsShownShortAndNeverTooSmall() {
        assertThat(VerifyCommand.roundedUp(BigDecimal.ONE.divide(BigDecimal.valueOf(1L << 50))))
                .isEqualTo("8.89e-16");
        assertThat(VerifyCommand.roundedUp(new BigDecimal("0.00000010"))).isEqualTo("1e-7");
        assertThat(VerifyCommand.roundedUp(BigDecimal.ZERO)).isEqualTo("0");
    }
}
