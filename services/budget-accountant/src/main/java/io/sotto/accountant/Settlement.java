package io.sotto.accountant;

import io.sotto.accountant.Attempt.State;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.Waivers;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Replies;
import io.sotto.messaging.result.ResultAssembly;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Ends an attempt that went wrong, by what the parties say of it: an answer, a refund, or a charge that stands. */
@Singleton
final class Settlement {
    private static final Logger LOG = Logger.getLogger(Settlement.class);

    /** Long enough for one repeat of the question, and short since an analyst's deadline may be near. */
    private static final Duration PATIENCE = Duration.ofMillis(1300);

    private final Clock clock;
    private final Roster roster;
    private final Post post;
    private final RunBook book;
    private final RunMeters meters;

    Settlement(Membership self, Post post, RunBook book, RunMeters meters, Clock clock) {
        this.clock = clock;
        this.roster = self.roster();
        this.post = post;
        this.book = book;
        this.meters = meters;
    }

    /** For a gateway that must tell its analyst now: gives an attempt that has an outcome. */
    Attempt settleNow(Attempt attempt, Problem problem) {
        if (attempt.state() != State.RESERVED) {
            return attempt;
        }
        Replies reports = close(attempt, problem);
        // Each party blames the peer that it waits for, who may only be waiting too.
        boolean nameTheSilent = !reports.silent().isEmpty() && problem.status() == 503;
        Attempt settled = decide(attempt, reports, nameTheSilent ? Problem.silent(reports.silent()) : problem);
        meters.count(settled.state() == State.ANSWERED ? RunMeters.Outcome.SUCCEEDED : RunMeters.Outcome.FAILED);
        return settled;
    }

    /** For an attempt that nobody waits for. Gives false, and changes nothing, while a party is silent. */
    boolean settleOverdue(Attempt attempt) {
        if (attempt.state() == State.REFUNDED) {
            return passOnRefund(attempt);
        }
        Problem abandoned = Problem.of(503, "The run was abandoned, as the gateway or the accountant stopped.");
        Replies reports = close(attempt, abandoned);
        if (reports.silent().isEmpty()) {
            decide(attempt, reports, abandoned);
        }
        return reports.silent().isEmpty();
    }

    private Replies close(Attempt attempt, Problem problem) {
        return ask(new Message.Close(attempt.request().attempt(), problem));
    }

    private Attempt decide(Attempt attempt, Replies reports, Problem problem) {
        MDC.put("run", attempt.request().attempt().toString());
        try {
            Attempt ended = end(attempt, reports, problem);
            LOG.infof("The attempt was closed, and stands %s", ended.state());
            return ended;
        } finally {
            MDC.remove("run");
        }
    }

    private Attempt end(Attempt attempt, Replies reports, Problem problem) {
        AttemptId id = attempt.request().attempt();
        if (attempt.state() == State.RESERVED && reports.allAre(Message.Answered.class)) {
            try {
                long millis =
                        Duration.between(attempt.reservedAt(), clock.instant()).toMillis();
                byte[] result = ResultAssembly.assemble(roster, attempt.request(), reports.letters(), millis);
                return book.finish(id, Gzip.compress(result)).orElseGet(() -> book.get(id));
            } catch (Refusal disagreement) {
                return fail(id, reports, disagreement.problem());
            }
        }
        Message.Refund refund = refundOf(attempt, reports);
        if (!Waivers.complete(refund, roster)) {
            return fail(id, reports, problem);
        }
        Attempt refunded = book.refund(refund, problem);
        passOnRefund(refunded);
        return refunded;
    }

    private Attempt fail(AttemptId attempt, Replies reports, Problem problem) {
        Attempt failed = book.fail(attempt, problem);
        if (failed.state() == State.FAILED && reports.silent().isEmpty()) {
            book.markSettled(failed);
        }
        return failed;
    }

    private boolean passOnRefund(Attempt attempt) {
        if (attempt.refund() == null) {
            return true;
        }
        Replies replies = ask(attempt.refund());
        if (!replies.of(Message.Refused.class).isEmpty()) {
            // A key was rotated since the waivers were signed, so they are signed again.
            replies = ask(refundOf(attempt, close(attempt, Objects.requireNonNull(attempt.problem()))));
        }
        if (replies.allAre(Message.Done.class)) {
            book.markSettled(attempt);
        }
        return replies.silent().isEmpty();
    }

    private static Message.Refund refundOf(Attempt attempt, Replies reports) {
        return new Message.Refund(
                attempt.request().attempt(),
                reports.of(Message.Stopped.class).stream()
                        .map(Message.Stopped::waiver)
                        .filter(Objects::nonNull)
                        .toList());
    }

    private Replies ask(Message question) {
        return Replies.gather(post, roster.partyNames(), question, PATIENCE);
    }
}
