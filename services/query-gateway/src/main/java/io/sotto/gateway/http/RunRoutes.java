package io.sotto.gateway.http;

import io.smallrye.common.annotation.Blocking;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.gateway.run.Runs;
import io.sotto.gateway.run.Submissions;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Refusal;
import io.sotto.release.kinds.ReleaseKinds;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** Asking, following and cancelling. All kinds of release share one space of ids. */
@Path("/v1/{collection: " + ReleaseKinds.ROUTES + "}")
public final class RunRoutes {
    private final Submissions submissions;
    private final Runs runs;

    RunRoutes(Submissions submissions, Runs runs) {
        this.submissions = submissions;
        this.runs = runs;
    }

    @POST
    @Blocking
    public CompletionStage<Response> ask(
            @Context RoutingContext request, @PathParam("collection") String collection, byte[] json) {
        RequestBody body = RequestBody.parse(json);
        Duration patience = body.patience();
        RunId id = body.validId().orElseGet(() -> new RunId(UUID.randomUUID().toString()));
        return submissions
                .submit(
                        RequestGuard.analystOf(request),
                        ReleaseKinds.at(collection),
                        body,
                        id,
                        body.validId().isPresent())
                .completeOnTimeout(Document.running(id, 0), patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(Responses::of);
    }

    @GET
    @Path("{id: .+}")
    public Response follow(@Context RoutingContext request, @PathParam("id") String id) {
        return Responses.of(runs.find(ownerOf(request), new RunId(id)));
    }

    @DELETE
    @Path("{id: .+}")
    public Response cancel(@Context RoutingContext request, @PathParam("id") String id) {
        return Responses.of(runs.cancel(ownerOf(request), new RunId(id)));
    }

    /** The caller, unless an administrator names another analyst. */
    private static AnalystId ownerOf(RoutingContext request) {
        Analyst caller = RequestGuard.analystOf(request);
        String owner = request.queryParam("analyst").stream().findFirst().orElse(caller.name());
        if (!owner.equals(caller.name()) && !caller.administrator()) {
            throw new Refusal(403, "Only an administrator can reach another analyst's runs.");
        }
        return new AnalystId(owner);
    }
}
