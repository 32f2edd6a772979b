package io.sotto.gateway.run;

import io.sotto.gateway.GatewaySettings;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.request.Document;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.runtime.RunMeters;
import io.sotto.runtime.Threads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;

/** The runs in flight at this gateway. A repeated request joins its run. */
@Singleton
public final class Runs {
    private record Flight(String content, CompletableFuture<Document> outcome) {}

    private static final Logger LOG = Logger.getLogger(Runs.class);

    /** The accountant never hears of a run that failed before its charge, so the latest of those are kept here. */
    private static final int REMEMBERED_FAILURES = 4096;

    private final Conductor conductor;
    private final RunMeters meters;
    private final int maxInFlight;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("sotto-run"));
    private final Map<String, Flight> inFlight = new HashMap<>();
    private final Map<String, Document> unchargedFailures = new LinkedHashMap<>();

    Runs(Conductor conductor, RunMeters meters, GatewaySettings settings) {
        this.conductor = conductor;
        this.meters = meters;
        this.maxInFlight = settings.maxRunsInFlight();
    }

    synchronized CompletableFuture<Document> start(Job job) {
        String runKey = job.runKey();
        Flight running = inFlight.get(runKey);
        if (running != null) {
            if (!running.content().equals(job.content())) {
                throw new Refusal(Problem.idReused(job.id()));
            }
            return running.outcome().copy();
        }
        if (inFlight.size() >= maxInFlight) {
            throw new Refusal(429, maxInFlight + " runs are in flight, which is the limit. Wait, and send it again.");
        }
        Flight flight = new Flight(job.content(), new CompletableFuture<>());
        inFlight.put(runKey, flight);
        threads.execute(() -> {
            Document outcome = conduct(job);
            land(runKey, outcome);
            flight.outcome().complete(outcome);
        });
        return flight.outcome().copy();
    }

    /** Where the analyst's run of this id stands. Blocks while the accountant is asked. */
    public Document find(Analyst analyst, String id) {
        String runKey = RunRequest.runKey(analyst.name(), id);
        Optional<Document> failedHere;
        synchronized (this) {
            if (inFlight.containsKey(runKey)) {
                return Document.running(id);
            }
            failedHere = Optional.ofNullable(unchargedFailures.get(runKey));
        }
        return conductor
                .stored(runKey, id)
                .or(() -> failedHere)
                .orElseGet(() -> Document.of(Problem.of(404, "You have no run with this id."), id));
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }

    private Document conduct(Job job) {
        try {
            return conductor.conduct(job);
        } catch (Refusal refusal) {
            return Document.of(refusal.problem(), job.id());
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.error("A run failed", failure);
            Problem problem = Problem.of(500, "The gateway failed. Send the same id again to learn how the run ended.");
            return Document.of(problem.withCharge(true), job.id());
        }
    }

    private synchronized void land(String runKey, Document outcome) {
        inFlight.remove(runKey);
        unchargedFailures.remove(runKey);
        outcome.problem().ifPresent(problem -> {
            meters.count(problem.status() < 500 ? RunMeters.Outcome.REFUSED : RunMeters.Outcome.FAILED);
            if (!problem.charged()) {
                unchargedFailures.put(runKey, outcome);
            }
        });
        if (unchargedFailures.size() > REMEMBERED_FAILURES) {
            unchargedFailures.remove(unchargedFailures.keySet().iterator().next());
        }
    }
}
