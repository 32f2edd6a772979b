package io.sotto.gateway.access;

import io.quarkus.runtime.Startup;
import io.sotto.gateway.GatewaySettings;
import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.message.Refusal;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns an Authorization header into an analyst. Tokens are looked up by hash, so timing says nothing of them. */
@Startup
@Singleton
public final class Authenticator {
    private static final String SCHEME = "Bearer ";

    private final Map<String, Tokens.Entry> byHash = new HashMap<>();

    Authenticator(GatewaySettings settings) {
        Tokens.read(settings.tokens()).tokens().forEach(entry -> byHash.put(entry.sha256(), entry));
    }

    /** Throws a {@link Refusal} unless the header holds a token that is good for this use. */
    public Analyst authenticate(@Nullable String header, Tokens.Use use) {
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw new Refusal(401, "The request has no token. Send the header 'Authorization: Bearer TOKEN'.");
        }
        Tokens.Entry entry =
                byHash.get(Tokens.hash(header.substring(SCHEME.length()).strip()));
        if (entry == null) {
            throw new Refusal(401, "The token is not known here. Ask the gateway's operator for one.");
        }
        if (!entry.use().contains(use)) {
            throw new Refusal(
                    403,
                    "The token is not for use over " + use.name().toLowerCase(Locale.ROOT)
                            + ". Ask the gateway's operator for one that is.");
        }
        return new Analyst(entry.analyst(), entry.role() == Tokens.Role.ADMINISTRATOR);
    }
}
