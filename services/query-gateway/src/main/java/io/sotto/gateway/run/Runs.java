package io.sotto.gateway.run;

import io.sotto.gateway.GatewaySettings;
import io.sotto.gateway.request.Document;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.post.Threads;
import io.sotto.runtime.Backlog;
import io.sotto.runtime.RunMeters;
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
import org.jboss.logging.MDC;

/** The runs in flight at this gateway. A repeated request joins its run. */
@Singleton
public final class Runs {
    private record Flight(Job job, CompletableFuture<Document> outcome) {}

    private static final Logger LOG = Logger.getLogger(Runs.class);

    /** The accountant never hears of a run that failed before its charge, so the latest of those are kept here. */
    private static final int REMEMBERED_FAILURES = 4096;

    private final Conductor conductor;
    private final StoredRuns storedRuns;
    private final RunMeters meters;
    private final Backlog backlog;
    private final int maxInFlight;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("sotto-run"));
    private final Map<RunKey, Flight> inFlight = new HashMap<>();
    private final Map<RunKey, Document> unchargedFailures = new LinkedHashMap<>();

    Runs(Conductor conductor, StoredRuns storedRuns, RunMeters meters, Backlog backlog, GatewaySettings settings) {
        this.conductor = conductor;
        this.storedRuns = storedRuns;
        this.meters = meters;
        this.backlog = backlog;
        this.maxInFlight = settings.maxRunsInFlight();
    }

    synchronized CompletableFuture<Document> start(Job job) {
        RunKey runKey = job.runKey();
        Flight running = inFlight.get(runKey);
        if (running != null) {
            if (!running.job().plan().content().equals(job.plan().content())) {
                throw new Refusal(Problem.idReused(job.id()));
            }
            return running.outcome().copy();
        }
        long own = inFlight.values().stream()
                .filter(other -> other.job().analyst().equals(job.analyst()))
                .count();
        if (inFlight.size() >= maxInFlight || 2 * own >= maxInFlight) {
            throw new Refusal(
                    429,
                    "At most " + maxInFlight
                            + " runs are in flight, and half of them one analyst's. Wait, and send it again.");
        }
        Flight flight = new Flight(job, new CompletableFuture<>());
        inFlight.put(runKey, flight);
        threads.execute(() -> {
            Document outcome = backlog.during(() -> conduct(job));
            land(runKey, outcome);
            flight.outcome().complete(outcome);
        });
        return flight.outcome().copy();
    }

    /** Where the analyst's run of this id stands. Blocks while the accountant is asked. */
    public Document find(AnalystId analyst, RunId id) {
        RunKey runKey = RunKey.of(analyst, id);
        boolean flying = flightOf(runKey).isPresent();
        Optional<Document> stored = storedRuns.follow(analyst, id);
        if (flying && stored.filter(StoredRuns::standsCharged).isEmpty()) {
            return Document.running(id, 0);
        }
        return stored.filter(StoredRuns::standsCharged)
                .or(() -> failedHere(runKey))
                .or(() -> stored)
                .orElseGet(() -> Document.of(Problem.of(404, "There is no run of yours with this id."), id));
    }

    /** Stops the run here or, once it is charged, at any gateway. Gives how it ended, which is its answer if that came first. */
    public Document cancel(AnalystId analyst, RunId id) {
        RunKey runKey = RunKey.of(analyst, id);
        Optional<Flight> flight = flightOf(runKey);
        // Either the run sees this mark, or the accountant already has its reservation.
        flight.ifPresent(own -> own.job().cancelled().set(true));
        Optional<Document> stopped = storedRuns.cancel(analyst, id).filter(StoredRuns::standsCharged);
        if (stopped.isEmpty()
                && flight.isPresent()
                && !flight.get().job().reserving().get()) {
            return Document.cancelled(id, false);
        }
        Document outcome =
                stopped.or(() -> flight.map(own -> own.outcome().join())).orElseGet(() -> find(analyst, id));
        return outcome.problem()
                .filter(problem -> problem.status() == Conductor.CANCELLED.status())
                .map(problem -> Document.cancelled(id, problem.charged()))
                .orElse(outcome);
    }

    private synchronized Optional<Flight> flightOf(RunKey runKey) {
        return Optional.ofNullable(inFlight.get(runKey));
    }

    private synchronized Optional<Document> failedHere(RunKey runKey) {
        return Optional.ofNullable(unchargedFailures.get(runKey));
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
        } finally {
            MDC.remove("run");
        }
    }

    private synchronized void land(RunKey runKey, Document outcome) {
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
