package io.sotto.cli.operator;

import io.sotto.cli.terminal.Output;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Identity;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sotto keygen}. */
@Command(name = "keygen", description = "Makes a service's identity, and prints its public key for the roster.")
public final class KeygenCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Option(names = "--out", paramLabel = "FILE", description = "Where the secret goes. Default: identity.yaml.")
    Path out = Path.of("identity.yaml");

    @Override
    public Integer call() {
        Identity identity = Identity.generate();
        identity.writeSecretTo(out);
        String key = identity.publicKeys().toString();
        output.progress("The secret is in " + out + ". Keep it there, and share only this public key:");
        output.result(Json.MAPPER.createObjectNode().put("file", out.toString()).put("key", key), () -> List.of(key));
        return 0;
    }
}
