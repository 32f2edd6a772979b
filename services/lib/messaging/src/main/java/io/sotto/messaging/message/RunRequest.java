package io.sotto.messaging.message;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.identity.StatementType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an analyst's request, signed by the gateway. A run has a second attempt only after the first was
 * refunded.
 *
 * @param content what was asked, as JSON text: the same id with other content is a conflict
 * @param epsilon the gateway's word on the cost, which each party checks against its own plan
 * @param rho present if the release has a zCDP cost of its own, with samplers within 2^-50 of their laws
 * @param answerBytes the room that each ledger sets aside for the answer, by the gateway's plan
 */
public record RunRequest(
        AttemptId attempt,
        AnalystId analyst,
        RunId id,
        String content,
        DatasetId dataset,
        String datasetDigest,
        BigDecimal epsilon,
        BigDecimal delta,
        @Nullable BigDecimal rho,
        long deadlineMillis,
        long answerBytes) {

    public static final StatementType<RunRequest> TYPE = new StatementType<>("request", RunRequest.class);

    public static final Duration MAX_TIMEOUT = Duration.ofHours(1);

    /** Keeps exact arithmetic on a cost cheap, whoever wrote it. */
    private static final int MAX_COST_DIGITS = 400;

    public RunRequest {
        Stream.of(attempt, analyst, id, content, dataset, datasetDigest).forEach(Objects::requireNonNull);
        if (analyst.text().isEmpty()) {
            throw new IllegalArgumentException("an analyst has a name");
        }
        if (answerBytes < 0 || answerBytes > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("an answer fits in an array");
        }
        for (BigDecimal part : new BigDecimal[] {epsilon, delta, rho == null ? BigDecimal.ZERO : rho}) {
            if (part.signum() < 0 || part.precision() + Math.abs((long) part.scale()) > MAX_COST_DIGITS) {
                throw new IllegalArgumentException("a cost is not negative, and has a bounded number of digits");
            }
        }
    }

    /** Reads the request without checking its signature, as where that was done before it was stored. */
    public static RunRequest unverified(Signed request) {
        return Json.read(request.statement(), RunRequest.class);
    }

    public RunKey runKey() {
        return RunKey.of(analyst, id);
    }

    public PrivacyCost cost() {
        return new PrivacyCost(epsilon, delta);
    }

    public Instant deadline() {
        return Instant.ofEpochMilli(deadlineMillis);
    }
}
