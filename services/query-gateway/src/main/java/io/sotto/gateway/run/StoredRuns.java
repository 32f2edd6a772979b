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
    private final Post post;
    private final String firstParty;

    StoredRuns(Accountant accountant, Post post, Membership self) {
        this.accountant = accountant;
        this.post = post;
        this.firstParty = self.roster().partyNames().get(0);
    }

    /** True of a running or answered run too. */
    static boolean standsCharged(Document run) {
        return run.problem().map(Problem::charged).orElse(true);
    }

    Optional<Document> follow(String runKey, String id) {
        return find(
                runKey,
                id,
                open -> open.deadline().plus(LEADERS_GRACE).isAfter(Instant.now())
                        ? Document.running(id, progressOf(open))
                        : end(open, Conductor.unfinished()));
    }

    Optional<Document> cancel(String runKey, String id) {
        return find(runKey, id, open -> end(open, Conductor.CANCELLED));
    }

    private Optional<Document> find(String runKey, String id, Function<RunRequest, Document> ifOpen) {
        return accountant
                .lookup(runKey, Instant.MAX)
                .map(standing -> standing.message() instanceof Message.Reserved reserved
                        ? ifOpen.apply(Conductor.requestOf(reserved.order()))
                        : Conductor.document(id, standing));
    }

    private Document end(RunRequest open, Problem problem) {
        return Conductor.document(open.id(), accountant.settle(open.attempt(), problem, Instant.MAX));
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
