package io.sotto.messaging.message;

import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.StatementType;
import java.math.BigDecimal;

/** What each party signs of an answer. Parties that agree sign the same text. */
public record Receipt(
        int version,
        AnalystId analyst,
        RunId id,
        String request,
        String planDigest,
        BigDecimal epsilon,
        BigDecimal delta,
        String answerDigest) {

    public static final int VERSION = 1;
    public static final StatementType<Receipt> TYPE = new StatementType<>("receipt", Receipt.class);

    public static Receipt of(RunRequest request, String planDigest, String answerDigest) {
        return new Receipt(
                VERSION,
                request.analyst(),
                request.id(),
                request.content(),
                planDigest,
                request.epsilon(),
                request.delta(),
                answerDigest);
    }
}
