package io.sotto.cli.analyst;

import io.sotto.cli.local.LocalAccess;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.terminal.CommandFailure;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which gateway a command talks to. */
public final class Target {
    @Option(names = "--dir", paramLabel = "DIR", description = "A local federation's directory.")
    Optional<Path> dir = Optional.empty();

    @Option(names = "--url", paramLabel = "URL", description = "A gateway. The token is taken from SOTTO_TOKEN.")
    Optional<URI> url = Optional.empty();

    public static GatewayClient local(LocalDirectory directory) {
        LocalAccess access = directory.access();
        return new GatewayClient(
                access.gateway(), access.token(), "Start it with 'sotto local up --dir " + directory.root() + "'.");
    }

    public GatewayClient client() {
        if (dir.isPresent() == url.isPresent()) {
            throw CommandFailure.badInput("Give either --dir or --url.");
        }
        if (dir.isPresent()) {
            return local(new LocalDirectory(dir.get()));
        }
        URI gateway = url.orElseThrow();
        if (gateway.getHost() == null || !String.valueOf(gateway.getScheme()).matches("https?")) {
            throw CommandFailure.badInput("--url must start with https:// or http://, and name a host.");
        }
        String token = System.getenv().getOrDefault("SOTTO_TOKEN", "").strip();
        if (!token.matches("\\p{Graph}+")) {
            throw CommandFailure.badInput("With --url, set the environment variable SOTTO_TOKEN to your token.");
        }
        return new GatewayClient(gateway.toString(), token, "Check the address.");
    }
}
