package io.sotto.gateway.http;

import io.smallrye.common.annotation.Blocking;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.gateway.run.Queries;
import io.sotto.gateway.run.Runs;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** Asking, and following a run. */
@Path("/v1/queries")
public final class QueryRoutes {
    private static final int WAIT_SECONDS = 30;

    private final Queries queries;
    private final Runs runs;

    QueryRoutes(Queries queries, Runs runs) {
        this.queries = queries;
        this.runs = runs;
    }

    @POST
    @Blocking
    public CompletionStage<Response> ask(@Context RoutingContext request, byte[] json) {
        RequestBody body = RequestBody.parse(json);
        String id = body.validId().orElseGet(() -> UUID.randomUUID().toString());
        return queries.submit(
                        Doorkeeper.analystOf(request), body, id, body.validId().isPresent())
                .completeOnTimeout(Document.running(id), WAIT_SECONDS, TimeUnit.SECONDS)
                .thenApply(Responses::of);
    }

    @GET
    @Path("{id: .+}")
    public Response follow(@Context RoutingContext request, @PathParam("id") String id) {
        return Responses.of(runs.find(Doorkeeper.analystOf(request), id));
    }
}
