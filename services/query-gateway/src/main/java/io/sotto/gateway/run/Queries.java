package io.sotto.gateway.run;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.result.PrivacyFields;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Plans a query or a model, and then previews or starts it. */
@Singleton
public final class Queries {
    private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration MODEL_TIMEOUT = Duration.ofMinutes(30);

    private final Planners planners;
    private final Runs runs;
    private final RollCall rollCall;
    private final RunMeters meters;

    Queries(Planners planners, Runs runs, RollCall rollCall, RunMeters meters) {
        this.planners = planners;
        this.runs = runs;
        this.rollCall = rollCall;
        this.meters = meters;
    }

    /** The answer or the problem, by the request's deadline. */
    public CompletableFuture<Document> submit(Analyst analyst, RequestBody body, String id, boolean mayBeKnown) {
        Instant received = Instant.now();
        boolean dryRun = false;
        try {
            dryRun = body.isDryRun();
            body.requireValidId();
            Timeout timeout = new Timeout(body.timeout(), body.isModel() ? MODEL_TIMEOUT : QUERY_TIMEOUT);
            Planned plan = body.isModel() ? planners.model(body) : planners.query(body);
            if (dryRun) {
                return CompletableFuture.completedFuture(preview(id, plan));
            }
            return runs.start(new Job(
                    analyst.name(), id, mayBeKnown, plan, received, timeout, new AtomicBoolean(), new AtomicBoolean()));

        } catch (Refusal refusal) {
            if (!dryRun) {
                meters.count(RunMeters.Outcome.REFUSED);
            }
            return CompletableFuture.completedFuture(Document.of(refusal.problem(), id));
        }
    }

    private Document preview(String id, Planned plan) {
        Optional<BigDecimal> slotSeconds =
                rollCall.preview(plan.dataset()).map(slots -> SlotTerms.seconds(slots.longest(plan)));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator out = Json.MAPPER.createGenerator(json)) {
            out.writeStartObject();
            out.writeStringField("id", id);
            out.writeStringField("status", "planned");
            out.writeStringField("dataset", plan.dataset().name());
            plan.preview().accept(out);
            out.writeNumberField("slot_seconds", slotSeconds.orElse(null));
            PrivacyFields.write(out, plan.mechanism(), plan.cost());
            if (plan.rho().isPresent()) {
                out.writeNumberField("rho", plan.rho().get());
            }
            out.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException("writing to memory does not fail", impossible);
        }
        return Document.ok(json.toByteArray());
    }
}
