package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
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
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Leads one run: look it up, call the roll, reserve, order, and have the accountant keep the outcome. */
@Singleton
final class Conductor {
    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private final Accountant accountant;
    private final RollCall rollCall;
    private final PartyMemory partyMemory;
    private final RunMeters meters;

    Conductor(
            Membership self,
            DatasetCatalog catalog,
            Post post,
            Accountant accountant,
            RollCall rollCall,
            PartyMemory partyMemory,
            RunMeters meters) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
        this.accountant = accountant;
        this.rollCall = rollCall;
        this.partyMemory = partyMemory;
        this.meters = meters;
    }

    /** Gives the run's stored outcome, or throws a {@link Refusal}. */
    Document conduct(Job job) {
        Optional<Letter> charged = job.mayBeKnown()
                ? accountant.lookup(job.runKey(), job.deadline()).filter(Conductor::standsCharged)
                : Optional.empty();
        if (charged.isPresent()) {
            return outcomeOf(job, charged.get());
        }
        return partyMemory.holding(job, () -> {
            rollCall.requireEveryone(job.dataset(), job.deadline());
            return outcomeOf(job, accountant.reserve(sign(job), job.deadline()));
        });
    }

    /** What the accountant knows of a run, without starting or resuming anything. */
    Optional<Document> stored(String runKey, String id) {
        return accountant.lookup(runKey, Instant.MAX).map(standing -> {
            if (!(standing.message() instanceof Message.Reserved reserved)) {
                return document(id, standing);
            }
            RunRequest request = requestOf(reserved.order());
            return request.deadline().isAfter(Instant.now())
                    ? Document.running(id)
                    : document(id, accountant.settle(request.attempt(), unfinished()));
        });
    }

    private Document outcomeOf(Job job, Letter standing) {
        if (!(standing.message() instanceof Message.Reserved reserved)) {
            requireSameContent(job, ((Message.Outcome) standing.message()).content());
            return document(job.id(), standing);
        }
        RunRequest request = requestOf(reserved.order());
        requireSameContent(job, request.content());
        Document outcome = document(job.id(), run(job, reserved.order(), request));
        if (outcome.problem().isEmpty()) {
            meters.succeeded(Duration.between(job.received(), Instant.now()));
        }
        return outcome;
    }

    private Letter run(Job job, Message.Order order, RunRequest request) {
        Instant deadline = job.deadline().isBefore(request.deadline()) ? job.deadline() : request.deadline();
        Replies reports = Replies.gather(
                post, self.roster().partyNames(), order, deadline, report -> !(report instanceof Message.Answered));
        if (!reports.allAre(Message.Answered.class)) {
            Problem problem = Stream.concat(
                            reports.of(Message.Stopped.class).stream().map(Message.Stopped::problem),
                            reports.of(Message.Refused.class).stream().map(Message.Refused::problem))
                    .findFirst()
                    .orElseGet(Conductor::unfinished);
            return accountant.settle(request.attempt(), problem);
        }
        byte[] result;
        try {
            long millis = Duration.between(job.received(), Instant.now()).toMillis();
            result = ResultAssembly.assemble(self.roster(), request, reports.letters(), millis);
        } catch (Refusal disagreement) {
            return accountant.settle(request.attempt(), disagreement.problem());
        }
        return accountant.finish(request.attempt(), result, job.deadline());
    }

    private Signed sign(Job job) {
        return self.sign(
                RunRequest.TYPE,
                new RunRequest(
                        UUID.randomUUID(),
                        job.analyst(),
                        job.id(),
                        job.content(),
                        job.dataset().name(),
                        catalog.digestOf(job.dataset()),
                        job.cost().epsilon(),
                        job.cost().delta(),
                        job.deadline().toEpochMilli()));
    }

    private static RunRequest requestOf(Message.Order order) {
        return Json.read(order.request().statement(), RunRequest.class);
    }

    private static boolean standsCharged(Letter standing) {
        return !(standing.message() instanceof Message.Outcome outcome)
                || outcome.problem() == null
                || outcome.problem().charged();
    }

    private static void requireSameContent(Job job, String content) {
        if (!job.content().equals(content)) {
            throw new Refusal(Problem.idReused(job.id()));
        }
    }

    private static Document document(String id, Letter outcome) {
        Problem problem = ((Message.Outcome) outcome.message()).problem();
        return problem == null ? Document.ok(Gzip.expand(outcome.attachment())) : Document.of(problem, id);
    }

    private static Problem unfinished() {
        return Problem.of(503, "The parties did not finish in time. A larger 'timeout_seconds' may help.");
    }
}
