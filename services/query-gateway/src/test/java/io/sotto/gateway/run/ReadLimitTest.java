package io.sotto.gateway.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.message.Refusal;
import org.junit.jupiter.api.Test;

class ReadLimitTest {
    private final ReadLimit limit = new ReadLimit("runs");

    @Test
    void aFifthReadIsRefusedToItsAnalystAloneAndAFailedReadFreesItsPlace() {
        assertThatThrownBy(() -> during(4, "first"))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status()).isEqualTo(429));
        assertThat(during(3, "first")).isEqualTo("read");
        assertThat(during(4, "second")).isEqualTo("read");
    }

    /** Reads as {@code analyst} while the first analyst has this many reads under way. */
    private String during(int reads, String analyst) {
        return reads == 0
                ? limit.within(new AnalystId(analyst), () -> "read")
                : limit.within(new AnalystId("first"), () -> during(reads - 1, analyst));
    }
}
