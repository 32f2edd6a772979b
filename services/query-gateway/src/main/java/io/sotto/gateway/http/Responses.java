package io.sotto.gateway.http;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Documents as HTTP responses, and every failure as a problem document. */
public final class Responses {
    private static final Logger LOG = Logger.getLogger(Responses.class);

    static Response of(Document document) {
        Response.ResponseBuilder response = Response.status(document.status()).entity(document.json());
        headersOf(document).forEach(response::header);
        return response.build();
    }

    static Response json(Object document) {
        return of(Document.ok(Json.write(document).getBytes(StandardCharsets.UTF_8)));
    }

    static Map<String, String> headersOf(Document document) {
        Map<String, String> headers =
                new HashMap<>(Map.of("Cache-Control", "no-store", "X-Content-Type-Options", "nosniff"));
        headers.put("Content-Type", document.problem().isPresent() ? "application/problem+json" : "application/json");
        if (document.status() == 401) {
            headers.put("WWW-Authenticate", "Bearer");
        } else if (document.status() == 429) {
            headers.put("Retry-After", "1");
        }
        return headers;
    }

    @ServerExceptionMapper
    public Response refused(Refusal refusal) {
        return of(Document.of(refusal.problem(), null));
    }

    @ServerExceptionMapper
    public Response unrouted(WebApplicationException failure) {
        Problem problem = Problem.of(failure.getResponse().getStatus(), "No route takes this request. See /q/openapi.");
        return of(Document.of(problem, null));
    }

    @ServerExceptionMapper
    public Response failed(RuntimeException failure) {
        LOG.error("A request failed", failure);
        return of(Document.of(Problem.failedAt("The gateway"), null));
    }
}
