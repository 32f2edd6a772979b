package io.sotto.cli.ledger;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.ledger.DatabaseAddress;
import io.sotto.ledger.LedgerReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the ledger that a command line names. */
final class Ledgers {
    private Ledgers() {}

    static LedgerReader at(String place) {
        if (place.startsWith("jdbc:")) {
            return new LedgerReader(DatabaseAddress.postgres(
                    place, Optional.empty(), Optional.ofNullable(System.getenv("PGPASSWORD"))));
        }
        if (!Files.isRegularFile(Path.of(place, DatabaseAddress.FILE_NAME))) {
            throw CommandFailure.badInput(place + " holds no " + DatabaseAddress.FILE_NAME
                    + ". Give the state directory of a party or of the accountant.");
        }
        return new LedgerReader(DatabaseAddress.embedded(Path.of(place)));
    }
}
