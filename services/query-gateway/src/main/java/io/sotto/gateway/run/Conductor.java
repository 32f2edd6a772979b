package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Replies;
import io.sotto.messaging.result.ResultAssembly;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jboss.logging.MDC;

/** Leads one run: look it up, call the roll, reserve, order, and have the accountant keep the outcome. */
@Singleton
final class Conductor {
    static final Problem CANCELLED = Problem.of(410, "The run was cancelled.");

    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private final Accountant accountant;
    private final RollCall rollCall;
    private final PartyMemory partyMemory;
    private final Outcomes outcomes;
    private final RunMeters meters;
    /** The slots of this gateway's runs in flight, which a new run may have to wait for. */
    private final AtomicLong slotMillisInFlight = new AtomicLong();

    Conductor(
            Membership self,
            DatasetCatalog catalog,
            Post post,
            Accountant accountant,
            RollCall rollCall,
            PartyMemory partyMemory,
            Outcomes outcomes,
            RunMeters meters) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
        this.accountant = accountant;
        this.rollCall = rollCall;
        this.partyMemory = partyMemory;
        this.outcomes = outcomes;
        this.meters = meters;
    }

    /** Gives the run's stored outcome, or throws a {@link Refusal}. */
    Document conduct(Job job) {
        Optional<Letter> charged = job.mayBeKnown()
                ? accountant.lookup(job.runKey(), job.timeLeft()).filter(Conductor::standsCharged)
                : Optional.empty();
        if (charged.isPresent()) {
            if (charged.get().message() instanceof Message.Reserved reserved) {
                Instant granted =
                        RunRequest.unverified(reserved.order().request()).deadline();
                job.timeout()
                        .allowFor(Collections.max(List.of(Duration.ZERO, Duration.between(job.received(), granted))));
            }
            return outcomeOf(job, charged.get());
        }
        return partyMemory.holding(job, () -> {
            RollCall.Attendance present = rollCall.newAttempt(job.plan(), job.runTimeLeft());
            long slotMillis = present.slots().longest(job.plan()).toMillis();
            try {
                job.timeout().allowFor(Duration.ofMillis(slotMillisInFlight.addAndGet(slotMillis)));
                return attempt(job, present);
            } finally {
                slotMillisInFlight.addAndGet(-slotMillis);
            }
        });
    }

    private Document attempt(Job job, RollCall.Attendance present) {
        present.slots().requireFit(job.plan(), job.runTimeLeft());
        MDC.put("run", present.attempt().toString());
        job.reserving().set(true);
        if (job.cancelled().get()) {
            throw new Refusal(CANCELLED);
        }
        return outcomeOf(job, accountant.reserve(sign(job, present.attempt()), job.timeLeft()));
    }

    private Document outcomeOf(Job job, Letter standing) {
        if (!(standing.message() instanceof Message.Reserved reserved)) {
            requireSameContent(job, ((Message.Outcome) standing.message()).content());
            return outcomes.of(job.analyst(), job.id(), standing);
        }
        RunRequest request = RunRequest.unverified(reserved.order().request());
        if (!request.runKey().equals(job.runKey())) {
            throw new Refusal(
                    Problem.of(500, "The accountant granted another run.").withCharge(true));
        }
        requireSameContent(job, request.content());
        Document outcome = run(job, reserved.order(), request);
        if (outcome.problem().isEmpty()) {
            meters.succeeded(job.elapsed());
        }
        return outcome;
    }

    private Document run(Job job, Message.Order order, RunRequest request) {
        if (job.cancelled().get()) {
            return settle(job, request, CANCELLED);
        }
        Duration patience = Collections.min(
                List.of(job.runTimeLeft(), Duration.between(job.clock().instant(), request.deadline())));
        Replies reports = Replies.gather(
                post, self.roster().partyNames(), order, patience, report -> !(report instanceof Message.Answered));
        if (!reports.allAre(Message.Answered.class)) {
            Problem problem = Stream.concat(
                            reports.of(Message.Stopped.class).stream().map(Message.Stopped::problem),
                            reports.of(Message.Refused.class).stream().map(Message.Refused::problem))
                    .findFirst()
                    .orElseGet(Conductor::unfinished);
            return settle(job, request, problem);
        }
        byte[] result;
        try {
            long millis = job.elapsed().toMillis();
            result = ResultAssembly.assemble(self.roster(), request, reports.letters(), millis);
        } catch (Refusal disagreement) {
            return settle(job, request, disagreement.problem());
        }
        Letter kept = accountant.finish(request.attempt(), Gzip.compress(result), job.timeLeft());
        return kept.message() instanceof Message.Done
                ? Document.ok(result)
                : outcomes.of(job.analyst(), job.id(), kept);
    }

    private Document settle(Job job, RunRequest request, Problem problem) {
        return outcomes.of(job.analyst(), job.id(), accountant.settle(request.attempt(), problem, job.timeLeft()));
    }

    private Signed sign(Job job, AttemptId attempt) {
        return self.sign(
                RunRequest.TYPE,
                new RunRequest(
                        attempt,
                        job.analyst(),
                        job.id(),
                        job.plan().content(),
                        DatasetId.of(job.plan().dataset()),
                        catalog.digestOf(job.plan().dataset()),
                        job.plan().cost().epsilon(),
                        job.plan().cost().delta(),
                        job.plan().rho().orElse(null),
                        job.runDeadline().toEpochMilli(),
                        job.plan().answerBytes()));
    }

    private static boolean standsCharged(Letter standing) {
        return !(standing.message() instanceof Message.Outcome outcome)
                || outcome.problem() == null
                || outcome.problem().charged();
    }

    private static void requireSameContent(Job job, String content) {
        if (!job.plan().content().equals(content)) {
            throw new Refusal(Problem.idReused(job.id()));
        }
    }

    static Problem unfinished() {
        return Problem.of(503, "The parties did not finish in time. A larger 'timeout_seconds' may help.");
    }
}
