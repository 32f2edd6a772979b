package io.sotto.messaging.message;

import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.StatementType;

/** A party's word that it never sent a share of a data-dependent opening in this attempt, and never will. */
public record Waiver(AttemptId attempt) {
    public static final StatementType<Waiver> TYPE = new StatementType<>("waiver", Waiver.class);
}
