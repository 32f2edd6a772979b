package io.sotto.gateway.run;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.result.PrivacyFields;
import io.sotto.release.ReleaseKind;
import io.sotto.release.ReleasePlan;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Plans a request, and then previews or starts it. */
@Singleton
public final class Submissions {
    private final Clock clock;
    private final DatasetCatalog catalog;
    private final int parties;
    private final Runs runs;
    private final RollCall rollCall;
    private final RunMeters meters;

    Submissions(DatasetCatalog catalog, Membership self, Runs runs, RollCall rollCall, RunMeters meters, Clock clock) {
        this.clock = clock;
        this.catalog = catalog;
        this.parties = self.roster().parties().size();
        this.runs = runs;
        this.rollCall = rollCall;
        this.meters = meters;
    }

    /** The answer or the problem, by the request's deadline. */
    public CompletableFuture<Document> submit(
            Analyst analyst, ReleaseKind kind, RequestBody body, RunId id, boolean mayBeKnown) {
        Instant received = clock.instant();
        boolean dryRun = false;
        try {
            dryRun = body.fields().isDryRun();
            body.requireValidId();
            Timeout timeout = new Timeout(body.timeout(), kind.defaultTimeout());
            ReleasePlan plan = kind.plan(body.fields(), catalog.all(), parties);
            if (dryRun) {
                return CompletableFuture.completedFuture(preview(id, plan));
            }
            return runs.start(new Job(
                    analyst.id(),
                    id,
                    mayBeKnown,
                    plan,
                    clock,
                    received,
                    timeout,
                    new AtomicBoolean(),
                    new AtomicBoolean()));

        } catch (Refusal refusal) {
            if (!dryRun) {
                meters.count(RunMeters.Outcome.REFUSED);
            }
            return CompletableFuture.completedFuture(Document.of(refusal.problem(), id));
        }
    }

    private Document preview(RunId id, ReleasePlan plan) {
        Optional<BigDecimal> slotSeconds =
                rollCall.preview(plan.dataset()).map(slots -> SlotTerms.seconds(slots.longest(plan)));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try (JsonGenerator out = Json.MAPPER.createGenerator(json)) {
            out.writeStartObject();
            out.writeStringField("id", id.text());
            out.writeStringField("status", "planned");
            out.writeStringField("dataset", plan.dataset().name());
            plan.writePreview(out);
            out.writeNumberField("slot_seconds", slotSeconds.orElse(null));
            PrivacyFields.write(out, plan.mechanismName(), plan.cost());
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
