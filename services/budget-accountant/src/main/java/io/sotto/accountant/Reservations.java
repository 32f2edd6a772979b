package io.sotto.accountant;

import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Grant;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Answers the gateway's questions about runs. A grant is signed only for a charge that is on disk. */
@Singleton
final class Reservations {
    private final Clock clock;
    private final Membership self;
    private final DatasetCatalog catalog;
    private final RunBook book;
    private final Settlement settlement;
    private final RunMeters meters;

    Reservations(
            Membership self,
            DatasetCatalog catalog,
            RunBook book,
            Settlement settlement,
            RunMeters meters,
            Clock clock) {
        this.clock = clock;
        this.self = self;
        this.catalog = catalog;
        this.book = book;
        this.settlement = settlement;
        this.meters = meters;
    }

    Reply reserve(Signed signed) {
        RunRequest request =
                signed.verify(RunRequest.TYPE, self.roster(), self.roster().gateway());
        try {
            return standingOf(book.reserve(catalog.agreedWith(request, self.name()), request, signed));
        } catch (Refusal refusal) {
            meters.count(RunMeters.Outcome.REFUSED);
            throw refusal;
        }
    }

    Reply lookup(RunKey runKey) {
        return book.latest(runKey).map(this::standingOf).orElseGet(() -> new Reply(new Message.Done()));
    }

    Reply finish(AttemptId id, byte[] result) {
        Optional<Attempt> finished = book.finish(id, result);
        if (finished.isEmpty()) {
            return standingOf(book.get(id));
        }
        meters.succeeded(Duration.between(finished.get().reservedAt(), clock.instant()));
        return new Reply(new Message.Done());
    }

    Reply settle(AttemptId attempt, Problem problem) {
        return standingOf(settlement.settleNow(book.get(attempt), problem));
    }

    private Reply standingOf(Attempt attempt) {
        RunRequest request = attempt.request();
        return switch (attempt.state()) {
            case RESERVED -> new Reply(new Message.Reserved(orderOf(attempt)));
            case ANSWERED -> new Reply(new Message.Outcome(request.content(), null), book.result(request.attempt()));
            case FAILED ->
                failure(
                        attempt,
                        true,
                        "Its cost stays charged unless every party confirms that it opened"
                                + " nothing. To ask again, use a new id.");
            case REFUNDED -> failure(attempt, false, "Nothing is charged, and the id can be used again.");
        };
    }

    private Message.Order orderOf(Attempt attempt) {
        Signed grant = self.sign(Grant.TYPE, new Grant(attempt.signedRequest().digest()));
        List<Message.Refund> refunds = attempt.ordinal() == 1
                ? List.of()
                : book.unconfirmedRefunds(attempt.request().runKey());
        return new Message.Order(attempt.signedRequest(), grant, refunds);
    }

    private static Reply failure(Attempt attempt, boolean charged, String wayOut) {
        Problem problem = Objects.requireNonNull(attempt.problem());
        return new Reply(new Message.Outcome(
                attempt.request().content(), problem.withCharge(charged).followedBy(wayOut)));
    }
}
