package io.sotto.ledger;

import java.sql.SQLException;

/** The database failed. A write that ends this way may or may not have been committed. */
public final class LedgerException extends RuntimeException {
    LedgerException(SQLException cause) {
        super("the ledger's database failed: " + cause.getMessage(), cause);
    }

    LedgerException(String message) {
        super(message);
    }
}
