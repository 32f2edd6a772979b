package io.sotto.accountant;

import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.message.Refusal;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A refunded run costs no budget, but it costs every member work and a ledger entry. This keeps those few. */
@Singleton
final class RefundLimit {
    static final int PER_HOUR = 1000;

    private final Map<AnalystId, Integer> refunds = new HashMap<>();
    private long hourStart = System.nanoTime();

    synchronized void count(AnalystId analyst) {
        refunds.merge(analyst, 1, Integer::sum);
    }

    synchronized void admit(AnalystId analyst) {
        if (System.nanoTime() - hourStart > Duration.ofHours(1).toNanos()) {
            hourStart = System.nanoTime();
            refunds.clear();
        }
        if (refunds.getOrDefault(analyst, 0) >= PER_HOUR) {
            throw new Refusal(
                    429,
                    PER_HOUR
                            + " of your runs were refunded within an hour, which is the limit. Wait, and send it again.");
        }
    }
}
