package io.sotto.gateway.run;

import io.sotto.gateway.access.Analyst;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The gateway's questions to the accountant. Each blocks, and throws a {@link Refusal} if it is refused or unheard. */
@Singleton
public final class Accountant {
    static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A slider asks for quotes one after another, and a late one is of no use. */
    private static final Duration QUOTE_PATIENCE = Duration.ofSeconds(2);

    /** The least wait for a question that changes the ledger: the accountant may have to ask the parties first. */
    private static final Duration GRACE = Duration.ofMillis(1900);

    private static final byte[] NOTHING = new byte[0];

    /** Apart from the reads of runs, so that these never hold up a cancellation. */
    private final ReadLimit reads = new ReadLimit("budgets, quotes and lists");

    private final Post post;
    private final String name;

    Accountant(Post post, Membership self) {
        this.post = post;
        this.name = self.roster().accountant().name();
    }

    public byte[] budget(DatasetId dataset, Analyst analyst) {
        return read(analyst.id(), new Message.ShowBudget(dataset, analyst.id(), analyst.administrator()), PATIENCE);
    }

    public byte[] quote(RunRequest priced) {
        return read(priced.analyst(), new Message.ShowQuote(priced), QUOTE_PATIENCE);
    }

    public byte[] runs(AnalystId analyst, @Nullable AttemptId before) {
        return read(analyst, new Message.ListRuns(analyst, before), PATIENCE);
    }

    /** The JSON that answers a question which changes nothing. */
    private byte[] read(AnalystId analyst, Message question, Duration patience) {
        return reads.within(
                analyst, () -> ask(question, NOTHING, patience, false).attachment());
    }

    Optional<Letter> lookup(RunKey runKey, Duration timeLeft) {
        return Optional.of(ask(new Message.Lookup(runKey), NOTHING, soon(timeLeft), false))
                .filter(reply -> !(reply.message() instanceof Message.Done));
    }

    Letter reserve(Signed request, Duration timeLeft) {
        return ask(new Message.Reserve(request), NOTHING, withGrace(timeLeft), true);
    }

    Letter finish(AttemptId attempt, byte[] result, Duration timeLeft) {
        return ask(new Message.Finish(attempt), result, withGrace(timeLeft), true);
    }

    Letter settle(AttemptId attempt, Problem problem, Duration timeLeft) {
        return ask(new Message.Settle(attempt, problem), NOTHING, withGrace(soon(timeLeft)), true);
    }

    /** The time left, or less if that is long: a service that is down should not take a minute to report. */
    static Duration soon(Duration timeLeft) {
        return Collections.min(List.of(timeLeft, PATIENCE));
    }

    private static Duration withGrace(Duration timeLeft) {
        return Collections.max(List.of(timeLeft, GRACE));
    }

    private Letter ask(Message question, byte[] attachment, Duration timeLeft, boolean mayBeCharged) {
        Letter reply = post.ask(name, question, attachment, timeLeft).join().orElseThrow(() -> {
            Problem silent = Problem.silent(List.of(name)).withCharge(mayBeCharged);
            return new Refusal(
                    silent.followedBy(
                            mayBeCharged
                                    ? "The cost may be reserved. Send the same id again to learn how the run ended."
                                    : "This call charged nothing, though an earlier one with its id may have. Try again later."));
        });
        if (reply.message() instanceof Message.Refused refused) {
            throw new Refusal(refused.problem());
        }
        return reply;
    }
}
