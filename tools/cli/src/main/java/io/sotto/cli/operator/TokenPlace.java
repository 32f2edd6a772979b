package io.sotto.cli.operator;

import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.terminal.CommandFailure;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which token file a command works on. */
final class TokenPlace {
    @Option(names = "--file", paramLabel = "FILE", description = "A gateway's token file.")
    Optional<Path> file = Optional.empty();

    @Option(names = "--dir", paramLabel = "DIR", description = "A local federation's directory.")
    Optional<Path> dir = Optional.empty();

    Optional<LocalDirectory> local() {
        return dir.map(LocalDirectory::new);
    }

    Path path() {
        if (file.isPresent() == dir.isPresent()) {
            throw CommandFailure.badInput("Give either --file or --dir.");
        }
        return file.orElseGet(() -> local().orElseThrow().existing().tokens());
    }
}
