package io.sotto.gateway;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** The gateway's own settings. */
@ConfigMapping(prefix = "sotto.gateway")
public interface GatewaySettings {
    /** The token file. The gateway needs this, or OIDC, or both. */
    Optional<Path> tokens();

    @WithDefault("256")
    int maxRunsInFlight();

    /** For each analyst, over HTTP. */
    @WithDefault("2000")
    int maxRequestsPerSecond();
}
