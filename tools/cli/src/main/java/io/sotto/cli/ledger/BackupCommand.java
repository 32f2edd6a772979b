package io.sotto.cli.ledger;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.ledger.LedgerReader;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.PrivateFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sotto backup}. */
@Command(name = "backup", description = "Copies an embedded ledger, consistently, while its service runs.")
public final class BackupCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Parameters(index = "0", paramLabel = "STATE_DIR", description = "A service's state directory.")
    String stateDirectory;

    @Parameters(index = "1", paramLabel = "FILE", description = "A new file. To restore, it becomes ledger.db.")
    Path file;

    @Override
    public Integer call() {
        if (stateDirectory.startsWith("jdbc:")) {
            throw CommandFailure.badInput("Back up a ledger in PostgreSQL with pg_dump.");
        }
        LedgerReader ledger = Ledgers.at(stateDirectory);
        PrivateFiles.create(file, "");
        ledger.copyTo(file);
        output.result(
                Json.MAPPER.createObjectNode().put("file", file.toString()), () -> List.of("Wrote " + file + "."));
        return 0;
    }
}
