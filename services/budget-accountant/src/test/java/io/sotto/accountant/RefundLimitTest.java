package io.sotto.accountant;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RefundLimitTest {
    @Test
    void onlyTheAnalystWithTooManyRefundsIsRefused() {
        RefundLimit limit = new RefundLimit();
        for (int refund = 0; refund < RefundLimit.PER_HOUR; refund++) {
            limit.admit("fickle");
            limit.count("fickle");
        }
        limit.admit("other");
        assertThatThrownBy(() -> limit.admit("fickle")).hasMessageContaining("refunded within an hour");
    }
}
