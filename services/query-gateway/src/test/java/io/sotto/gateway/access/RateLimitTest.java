package io.sotto.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.message.Refusal;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    @Test
    void eachAnalystHasTheLimitAnewEachSecond() {
        AtomicLong nanos = new AtomicLong();
        RateLimit limit = new RateLimit(1000, nanos::get);
        Analyst eager = new Analyst("eager", false);
        for (int request = 0; request < 1000; request++) {
            limit.admit(eager);
        }
        assertThatThrownBy(() -> limit.admit(eager))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status()).isEqualTo(429));
        limit.admit(new Analyst("other", false));
        nanos.addAndGet(1_000_000_000L);
        limit.admit(eager);
    }
}
