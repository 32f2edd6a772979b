package io.sotto.messaging.message;

import io.sotto.messaging.identity.StatementType;

/** The accountant's word that the cost of the signed request with this digest is reserved on its disk. */
public record Grant(String requestDigest) {
    public static final StatementType<Grant> TYPE = new StatementType<>("grant", Grant.class);
}
