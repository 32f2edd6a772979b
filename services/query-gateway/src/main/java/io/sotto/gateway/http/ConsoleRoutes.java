package io.sotto.gateway.http;

import io.sotto.gateway.access.Authenticator;
import io.sotto.messaging.message.Refusal;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Serves the console, without a token. It stands ahead of the {@link RequestGuard} and ends every request that it takes,
 * so no spelling of a path can lead through it to the API.
 */
@Singleton
final class ConsoleRoutes {
    /** No segment starts with a dot, so a name cannot leave the console's directory. */
    private static final String PATHS =
            "/|/console/(?:\\w[\\w.-]{0,63}/){0,5}(?:[\\w.-]{1,64}\\.(?:js|css|svg|txt|md)|LICENSE)";

    private static final String PAGE = "console/index.html";

    /** Trusted types with no policy: no script can turn text into markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self' 'nonce-%1$s';"
            + " style-src 'self' 'nonce-%1$s'; img-src 'self'; connect-src 'self' %2$s; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private final String issuerOrigin;

    /** Only files that exist are kept, which bounds it. */
    private final Map<String, ConsoleFile> files = new ConcurrentHashMap<>();

    ConsoleRoutes(Authenticator authenticator) {
        this.issuerOrigin = authenticator.issuerOrigin().orElse("");
    }

    void route(@Observes Router router) {
        router.routeWithRegex(PATHS)
                .method(HttpMethod.GET)
                .method(HttpMethod.HEAD)
                .order(RequestGuard.ROUTE_ORDER - 1)
                .blockingHandler(this::serve, false);
    }

    private void serve(RoutingContext request) {
        String name = request.normalizedPath().equals("/")
                ? PAGE
                : request.normalizedPath().substring(1);
        Optional<ConsoleFile> found = Optional.ofNullable(files.get(name)).or(() -> ConsoleFile.read(name));
        if (found.isEmpty()) {
            RequestGuard.turnAway(request, new Refusal(404, "The console has no such file."));
            return;
        }
        ConsoleFile file = found.get();
        files.putIfAbsent(name, file);
        // A random UUID is drawn from a secure generator.
        String nonce = UUID.randomUUID().toString();
        HttpServerResponse response = request.response()
                .putHeader("Content-Type", file.contentType)
                .putHeader("Content-Security-Policy", POLICY.formatted(nonce, issuerOrigin))
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cross-Origin-Opener-Policy", "same-origin")
                .putHeader("Referrer-Policy", "no-referrer");
        var unused = response.end(name.equals(PAGE) ? page(response, file, nonce) : asset(request, file));
    }

    private static Buffer page(HttpServerResponse response, ConsoleFile file, String nonce) {
        response.putHeader("Cache-Control", "no-store");
        return Buffer.buffer(file.text.replace("{{nonce}}", nonce));
    }

    /** A browser keeps it, but asks each time, so that an upgrade never mixes two releases' modules. */
    private static Buffer asset(RoutingContext request, ConsoleFile file) {
        HttpServerResponse response = request.response()
                .putHeader("Cache-Control", "no-cache")
                .putHeader("ETag", file.entityTag)
                .putHeader("Vary", "Accept-Encoding");
        if (header(request, "If-None-Match").contains(file.entityTag)) {
            response.setStatusCode(304);
            return Buffer.buffer();
        }
        if (header(request, "Accept-Encoding").contains("gzip")) {
            response.putHeader("Content-Encoding", "gzip");
            return Buffer.buffer(file.compressed);
        }
        return Buffer.buffer(file.text);
    }

    private static String header(RoutingContext request, String name) {
        return Objects.requireNonNullElse(request.request().getHeader(name), "");
    }
}
