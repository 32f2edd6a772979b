package io.sotto.gateway.run;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.QueryRequest;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.QueryContent;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.result.PrivacyFields;
import io.sotto.query.Plan;
import io.sotto.query.Planner;
import io.sotto.query.QueryException;
import io.sotto.query.QuerySpec;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;

/** Plans a query from public facts, and then previews or starts it. */
@Singleton
public final class Queries {
    private final Planner planner;
    private final Runs runs;
    private final RunMeters meters;

    Queries(DatasetCatalog catalog, Membership self, Runs runs, RunMeters meters) {
        this.planner = new Planner(catalog.all(), self.roster().parties().size());
        this.runs = runs;
        this.meters = meters;
    }

    /** The answer or the problem, by the request's deadline. */
    public CompletableFuture<Document> submit(Analyst analyst, RequestBody body, String id, boolean mayBeKnown) {
        Instant received = Instant.now();
        try {
            QueryRequest request = QueryRequest.of(body);
            Plan plan = plan(request);
            if (request.dryRun()) {
                return CompletableFuture.completedFuture(preview(id, plan));
            }
            return runs.start(new Job(
                    analyst.name(),
                    id,
                    mayBeKnown,
                    Json.write(request.content()),
                    plan.dataset(),
                    plan.cost(),
                    plan.mechanisms().stream().mapToLong(Mechanism::inputLength).sum(),
                    received,
                    received.plus(request.timeout())));
        } catch (Refusal refusal) {
            meters.count(RunMeters.Outcome.REFUSED);
            return CompletableFuture.completedFuture(Document.of(refusal.problem(), id));
        }
    }

    private Plan plan(QueryRequest request) {
        QueryContent query = request.content();
        QuerySpec asked = new QuerySpec(query.sql(), query.epsilon(), query.delta(), query.mechanism());
        try {
            return planner.plan(request.targetError()
                    .map(error -> new QuerySpec(
                            query.sql(), planner.epsilonFor(asked, error), query.delta(), query.mechanism()))
                    .orElse(asked));
        } catch (QueryException refused) {
            Problem problem = Problem.of(refused.overLimit() ? 413 : 400, String.valueOf(refused.getMessage()));
            throw new Refusal(
                    refused.line().isPresent()
                            ? problem.at(
                                    refused.line().getAsInt(), refused.column().orElse(1))
                            : problem);
        }
    }

    private static Document preview(String id, Plan plan) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator out = Json.MAPPER.createGenerator(json)) {
            out.writeStartObject();
            out.writeStringField("id", id);
            out.writeStringField("status", "planned");
            out.writeStringField("dataset", plan.dataset().name());
            plan.writePreview(out);
            PrivacyFields.write(out, plan.mechanismName(), plan.cost());
            out.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException("writing to memory does not fail", impossible);
        }
        return Document.ok(json.toByteArray());
    }
}
