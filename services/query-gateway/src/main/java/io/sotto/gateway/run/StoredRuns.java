package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** Runs as the accountant knows them, whichever gateway started them. Each method gives empty for an unknown run. */
@Singleton
final class StoredRuns {
    private static final Duration PROGRESS_PATIENCE = Duration.ofSeconds(1);

    /** The gateway that leads a run has this long past its deadline to end it. */
    private static final Duration LEADERS_GRACE = Duration.ofSeconds(3);

    private final Clock clock;
    private final Accountant accountant;
    private final Outcomes outcomes;
    private final Post post;
    private final ReadLimit reads = new ReadLimit("runs");
    private final String firstParty;

    StoredRuns(Accountant accountant, Outcomes outcomes, Post post, Membership self, Clock clock) {
        this.clock = clock;
        this.outcomes = outcomes;
        this.accountant = accountant;
        this.post = post;
        this.firstParty = self.roster().partyNames().get(0);
    }

    /** True of a running or answered run too. */
    static boolean standsCharged(Document run) {
        return run.problem().map(Problem::charged).orElse(true);
    }

    Optional<Document> follow(AnalystId analyst, RunId id) {
        return find(
                analyst,
                id,
                open -> open.deadline().plus(LEADERS_GRACE).isAfter(clock.instant())
                        ? Document.running(id, progressOf(open))
                        : end(open, Conductor.unfinished()));
    }

    Optional<Document> cancel(AnalystId analyst, RunId id) {
        return find(analyst, id, open -> end(open, Conductor.CANCELLED));
    }

    private Optional<Document> find(AnalystId analyst, RunId id, Function<RunRequest, Document> ifOpen) {
        return reads.within(
                analyst,
                () -> accountant
                        .lookup(RunKey.of(analyst, id), Accountant.PATIENCE)
                        .map(standing -> standing.message() instanceof Message.Reserved reserved
                                ? ifOpen.apply(
                                        RunRequest.unverified(reserved.order().request()))
                                : outcomes.of(analyst, id, standing)));
    }

    private Document end(RunRequest open, Problem problem) {
        return outcomes.of(open.analyst(), open.id(), accountant.settle(open.attempt(), problem, Accountant.PATIENCE));
    }

    private double progressOf(RunRequest open) {
        return post.ask(firstParty, new Message.ShowProgress(open.attempt()), PROGRESS_PATIENCE)
                .join()
                .map(Letter::message)
                .map(reply -> reply instanceof Message.Progress progress ? progress.fraction() : 0.0)
                .orElse(0.0);
    }
}
