package io.sotto.gateway.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** Signing in through an OpenID Connect provider. It is off unless {@link #issuer} is set. */
@ConfigMapping(prefix = "sotto.gateway.oidc")
public interface OidcSettings {
    /** Exactly as in the tokens' {@code iss}. */
    Optional<String> issuer();

    Optional<String> audience();

    /** The public client through which a browser signs in. The gateway only passes it on. */
    Optional<String> clientId();

    /** What the console asks the provider for, with spaces between. */
    @WithDefault("openid")
    String scope();

    /** A subject's name here is this, a colon, and the subject. */
    @WithDefault("oidc")
    String namePrefix();

    /** A claim's name, or a path with dots. */
    @WithDefault("roles")
    String rolesClaim();

    @WithDefault("sotto-analyst")
    String analystRole();

    @WithDefault("sotto-administrator")
    String administratorRole();
}
