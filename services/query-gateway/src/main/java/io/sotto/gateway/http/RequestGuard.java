package io.sotto.gateway.http;

import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.access.Authenticator;
import io.sotto.gateway.access.RateLimit;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.message.Refusal;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Checks the token, the rate and the declared size of every API request before its body is read. */
@Singleton
final class RequestGuard {
    private static final String ANALYST = Analyst.class.getName();

    /** Ahead of Quarkus's own size limit, which answers without a problem document. */
    static final int ROUTE_ORDER = -1000;

    private static final Pattern OPEN_PATHS = Pattern.compile("/q/[a-z/.]+|/\\.well-known/sotto");

    private final Authenticator authenticator;
    private final RateLimit rateLimit;

    RequestGuard(Authenticator authenticator, RateLimit rateLimit) {
        this.authenticator = authenticator;
        this.rateLimit = rateLimit;
    }

    /** The caller. It fails for a request that somehow did not pass the door. */
    static Analyst analystOf(RoutingContext request) {
        return Objects.requireNonNull(request.get(ANALYST));
    }

    void guard(@Observes Router router) {
        // All is guarded but what is named, since a route can be reached by more than one spelling of its path.
        router.route().order(ROUTE_ORDER).handler(request -> {
            if (OPEN_PATHS.matcher(request.normalizedPath()).matches()) {
                request.next();
            } else {
                admit(request);
            }
        });
    }

    private void admit(RoutingContext request) {
        String header = request.request().getHeader("Authorization");
        if (authenticator.mayBlock(header)) {
            var unused = request.vertx()
                    .executeBlocking(() -> authenticator.overHttp(header), false)
                    .onComplete(analyst -> admit(request, () -> analyst), failure -> turnAway(request, failure));
        } else {
            admit(request, () -> authenticator.overHttp(header));
        }
    }

    private void admit(RoutingContext request, Supplier<Analyst> caller) {
        try {
            Analyst analyst = caller.get();
            rateLimit.admit(analyst);
            String length = request.request().getHeader("Content-Length");
            if (length != null && new BigInteger(length).compareTo(BigInteger.valueOf(RequestBody.MAX_BYTES)) > 0) {
                throw RequestBody.tooLarge();
            }
            request.put(ANALYST, analyst);
        } catch (RuntimeException failure) {
            turnAway(request, failure);
            return;
        }
        request.next();
    }

    static void turnAway(RoutingContext request, Throwable failure) {
        if (!(failure instanceof Refusal refusal)) {
            request.fail(failure);
            return;
        }
        Document problem = Document.of(refusal.problem(), null);
        Responses.headersOf(problem).forEach(request.response()::putHeader);
        // The unread body is drained, or a client that is still sending would never read the reply.
        request.request().resume();
        var unused = request.response().setStatusCode(problem.status()).end(Buffer.buffer(problem.json()));
    }
}
