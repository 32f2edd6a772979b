package io.sotto.gateway.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.Resource;
import com.nimbusds.jose.util.ResourceRetriever;
import io.sotto.kafka.Loopback;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import org.jboss.logging.Logger;

/** An issuer's signing keys, found by OpenID Connect Discovery when first needed. No token decides what is fetched. */
final class IssuerKeys {
    private static final Logger LOG = Logger.getLogger(IssuerKeys.class);

    /** How long a key that the issuer has withdrawn is still trusted. */
    private static final long CACHE_MILLIS = 300_000;

    /** Tokens with unknown keys cause at most two fetches in this time. */
    private static final long PAUSE_MILLIS = 5000;

    private static final int TIMEOUT_MILLIS = 2000;
    private static final int MAX_BYTES = 1 << 20;

    private final String issuer;
    private final ResourceRetriever http = new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_BYTES);
    private final JWKSource<SecurityContext> source;
    private volatile boolean reachable;

    IssuerKeys(String issuer) {
        this.issuer = issuer;
        URL discovery;
        try {
            discovery = protectedUrl(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration");
        } catch (MalformedURLException | IllegalArgumentException unusable) {
            throw new SetupException("sotto.gateway.oidc.issuer must be an https URL, or an http one on loopback.");
        }
        this.source = JWKSourceBuilder.<SecurityContext>create(discovery, this::fetch)
                .cache(CACHE_MILLIS, 4L * TIMEOUT_MILLIS)
                .refreshAheadCache(false)
                .rateLimited(PAUSE_MILLIS)
                .build();
    }

    JWKSource<SecurityContext> source() {
        return source;
    }

    /** Whether the latest fetch succeeded. */
    boolean reachable() {
        return reachable;
    }

    private Resource fetch(URL discovery) throws IOException {
        try {
            JsonNode metadata = Json.read(http.retrieveResource(discovery).getContent(), JsonNode.class);
            if (!issuer.equals(metadata.path("issuer").textValue())) {
                throw new IOException("it calls itself " + metadata.path("issuer"));
            }
            Resource keys =
                    http.retrieveResource(protectedUrl(metadata.path("jwks_uri").asText()));
            reachable = true;
            return keys;
        } catch (IOException | IllegalArgumentException failure) {
            reachable = false;
            LOG.warnf("The keys of the issuer %s could not be fetched: %s", issuer, failure);
            throw new IOException(failure);
        }
    }

    /** Whoever could change the keys on their way could sign in as anyone. */
    private static URL protectedUrl(String text) throws MalformedURLException {
        URI uri = URI.create(text);
        String host = uri.getHost();
        if (host == null
                || !("https".equals(uri.getScheme()) || ("http".equals(uri.getScheme()) && Loopback.is(host)))) {
            throw new MalformedURLException(uri + " is not an https URL");
        }
        return uri.toURL();
    }
}
