package io.sotto.gateway.access;

import io.quarkus.runtime.Startup;
import io.sotto.gateway.GatewaySettings;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.message.Refusal;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns an Authorization header into an analyst, or throws a {@link Refusal}. There is no way to switch it off. */
@Startup
@Singleton
public final class Authenticator {
    private static final String SCHEME = "Bearer ";

    private final Clock clock;
    private final Optional<TokenFile> tokens;
    private final Optional<OidcVerifier> oidc;

    Authenticator(GatewaySettings settings, OidcSettings oidcSettings, Clock clock) {
        this.clock = clock;
        this.tokens = settings.tokens().map(TokenFile::new);
        this.oidc = oidcSettings.issuer().map(issuer -> new OidcVerifier(issuer, oidcSettings));
        if (tokens.isEmpty() && oidc.isEmpty()) {
            throw new SetupException("The gateway does not start without authentication. Set sotto.gateway.tokens to a"
                    + " file from 'sotto token issue', or set sotto.gateway.oidc.issuer and its audience.");
        }
    }

    /** The scheme, host and port at which a browser reaches the identity provider. */
    public Optional<String> issuerOrigin() {
        return oidc.map(OidcVerifier::origin);
    }

    /** Whether {@link #overHttp} may wait for the identity provider. */
    public boolean mayBlock(@Nullable String header) {
        return oidc.isPresent() && header != null && isJwt(header);
    }

    public Analyst overHttp(@Nullable String header) {
        String token = tokenOf(header);
        return oidc.isPresent() && isJwt(token) ? oidc.get().verify(token) : analystOf(entryOf(token, Tokens.Use.HTTP));
    }

    /** {@code topics} names the analyst's own topics that the request came by, and is empty for the shared ones. */
    public Analyst overKafka(@Nullable String header, Optional<String> topics) {
        String token = tokenOf(header);
        if (isJwt(token)) {
            throw new Refusal(401, "OIDC is for HTTP only. Ask the gateway's operator for a token for Kafka.");
        }
        Tokens.Entry entry = entryOf(token, Tokens.Use.KAFKA);
        // The answer goes out beside the request, so anywhere else it would reach other readers.
        if (!topics.equals(Optional.ofNullable(entry.topics()))) {
            throw new Refusal(403, "The token is for another request topic. Send the request there.");
        }
        return analystOf(entry);
    }

    private Tokens.Entry entryOf(String token, Tokens.Use use) {
        Tokens.Entry entry = tokens.flatMap(file -> file.find(token))
                .orElseThrow(
                        () -> new Refusal(401, "The token is not known here. Ask the gateway's operator for one."));
        if (entry.expiredAt(clock.instant())) {
            throw new Refusal(401, "The token has expired. Ask the gateway's operator for a new one.");
        }
        if (!entry.use().contains(use)) {
            throw new Refusal(
                    403,
                    "The token is not for use over " + use.name().toLowerCase(Locale.ROOT)
                            + ". Ask the gateway's operator for one that is.");
        }
        return entry;
    }

    private static String tokenOf(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw new Refusal(401, "The request has no token. Send the header 'Authorization: Bearer TOKEN'.");
        }
        return header.substring(SCHEME.length()).strip();
    }

    private static boolean isJwt(String token) {
        return token.chars().filter(character -> character == '.').count() == 2;
    }

    private static Analyst analystOf(Tokens.Entry entry) {
        return new Analyst(entry.analyst(), entry.role() == Tokens.Role.ADMINISTRATOR);
    }
}
