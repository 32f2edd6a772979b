package io.sotto.ledger.runtime;

import io.sotto.ledger.Database;
import io.sotto.ledger.LedgerException;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that the ledger's lock can be taken. */
@Readiness
@Singleton
final class LedgerCheck implements HealthCheck {
    private final Database database;

    LedgerCheck(Database database) {
        this.database = database;
    }

    @Override
    public HealthCheckResponse call() {
        try {
            database.run(transaction -> {});
            return HealthCheckResponse.up("ledger");
        } catch (LedgerException unreachable) {
            return HealthCheckResponse.down("ledger");
        }
    }
}
