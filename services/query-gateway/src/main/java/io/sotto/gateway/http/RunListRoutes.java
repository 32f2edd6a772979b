package io.sotto.gateway.http;

import io.sotto.gateway.request.Document;
import io.sotto.gateway.run.Accountant;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;

/** The caller's own past runs, whatever their role. */
@Path("/v1/runs")
public final class RunListRoutes {
    private final Accountant accountant;

    RunListRoutes(Accountant accountant) {
        this.accountant = accountant;
    }

    @GET
    public Response list(@Context RoutingContext request) {
        AttemptId before = request.queryParam("before").stream()
                .findFirst()
                .map(RunListRoutes::cursor)
                .orElse(null);
        AnalystId analyst = RequestGuard.analystOf(request).id();
        return Responses.of(Document.ok(accountant.runs(analyst, before)));
    }

    private static AttemptId cursor(String text) {
        try {
            return AttemptId.parse(text);
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(400, "The parameter 'before' must be the 'next' of an earlier page.");
        }
    }
}
