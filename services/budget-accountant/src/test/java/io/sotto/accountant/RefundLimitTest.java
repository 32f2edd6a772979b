package io.sotto.accountant;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.id.AnalystId;
import org.junit.jupiter.api.Test;

class RefundLimitTest {
    @Test
    void onlyTheAnalystWithTooManyRefundsIsRefused() {
        RefundLimit limit = new RefundLimit();
        for (int refund = 0; refund < RefundLimit.PER_HOUR; refund++) {
            limit.admit(new AnalystId("fickle"));
            limit.count(new AnalystId("fickle"));
        }
        limit.admit(new AnalystId("other"));
        assertThatThrownBy(() -> limit.admit(new AnalystId("fickle"))).hasMessageContaining("refunded within an hour");
    }
}
