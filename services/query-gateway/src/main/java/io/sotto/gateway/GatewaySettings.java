package io.sotto.gateway;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;

/** The gateway's own settings. */
@ConfigMapping(prefix = "sotto.gateway")
public interface GatewaySettings {
    /** The token file. */
    Path tokens();

    @WithDefault("256")
    int maxRunsInFlight();

    /** For each analyst, over HTTP. */
    @WithDefault("2000")
    int maxRequestsPerSecond();
}
