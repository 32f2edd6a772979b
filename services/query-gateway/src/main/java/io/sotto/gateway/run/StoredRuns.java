package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;

/** Runs as the accountant knows them, whichever gateway started them. Each method gives empty for an unknown run. */
@Singleton
final class StoredRuns {
    private static final Duration PROGRESS_PATIENCE = Duration.ofSeconds(1);

    /** The gateway that leads a run has this long past its deadline to end it. */
    private static final Duration LEADERS_GRACE = Duration.ofSeconds(3);

    private final Accountant accountant;
    private final Outcomes outcomes;
    private final Post post;
    private final ReadLimit reads = new ReadLimit("runs");
    private final String firstParty;

    StoredRuns(Accountant accountant, Outcomes outcomes, Post post, Membership self) {
        this.outcomes = outcomes;
        this.accountant = accountant;
        this.post = post;
        this.firstParty = self.roster().partyNames().get(0);
    }

    /** True of a running or answered run too. */
    static boolean standsCharged(Document run) {
        return run.problem().map(Problem::charged).orElse(true);
    }

    Optional<Document> follow(String analyst, String id) {
        return find(
                analyst,
                id,
                open -> open.deadline().plus(LEADERS_GRACE).isAfter(Instant.now())
                        ? Document.running(id, progressOf(open))
                        : end(open, Conductor.unfinished()));
    }

    Optional<Document> cancel(String analyst, String id) {
        return find(analyst, id, open -> end(open, Conductor.CANCELLED));
    }

    private Optional<Document> find(String analyst, String id, Function<RunRequest, Document> ifOpen) {
        return reads.within(
                analyst,
                () -> accountant
                        .lookup(RunRequest.runKey(analyst, id), Instant.MAX)
                        .map(standing -> standing.message() instanceof Message.Reserved reserved
                                ? ifOpen.apply(
                                        RunRequest.unverified(reserved.order().request()))
                                : outcomes.of(analyst, id, standing)));
    }

    private Document end(RunRequest open, Problem problem) {
        return outcomes.of(open.analyst(), open.id(), accountant.settle(open.attempt(), problem, Instant.MAX));
    }

    private double progressOf(RunRequest open) {
        return post.ask(
                        firstParty,
                        new Message.ShowProgress(open.attempt()),
                        Instant.now().plus(PROGRESS_PATIENCE))
                .join()
                .map(Letter::message)
                .map(reply -> reply instanceof Message.Progress progress ? progress.fraction() : 0.0)
                .orElse(0.0);
    }
}
