package io.sotto.gateway.run;

import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.Countdown;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Differences;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Replies;
import io.sotto.release.ReleasePlan;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether everyone is there before anything is charged. A refund needs every party's word, so a run that started
 * without one would stay charged until it came back. Small runs that arrive during a roll call share it, and so its
 * workers. Large ones are spread.
 */
@Singleton
final class RollCall {
    /** It reaches those workers that have the lane of {@code attempt}. */
    private record Call(AttemptId attempt, Countdown fresh, CompletableFuture<Replies> replies) {}

    /** An attempt's id, in a lane where every member has just answered, and what the parties said there. */
    record Attendance(AttemptId attempt, PartySlots slots) {}

    /** A dry run works without the parties, so it does not wait long for them. */
    private static final Duration PREVIEW_PATIENCE = Duration.ofSeconds(2);

    /** An older call is waiting for somebody, and what the others told it is stale. */
    private static final Duration SHARED_FOR = Duration.ofMillis(250);

    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private final List<String> members;
    private final Map<String, Message.Present> lastHeard = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Call> latest = new AtomicReference<>();

    RollCall(Membership self, DatasetCatalog catalog, Post post) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
        this.members = new ArrayList<>(self.roster().partyNames());
        members.add(self.roster().accountant().name());
    }

    /** Throws a {@link Refusal} unless everyone is there, and agrees. */
    Attendance newAttempt(ReleasePlan plan, Duration patience) {
        Countdown timeLeft = new Countdown(patience);
        Dataset dataset = plan.dataset();
        Call shared = latest.get();
        if (PartyMemory.isSmall(plan) && shared != null && !shared.replies().isDone()) {
            long millis =
                    Collections.min(List.of(patience, shared.fresh().left())).toMillis();
            Replies unheard = new Replies(List.of(), members);
            Replies replies = shared.replies()
                    .copy()
                    .completeOnTimeout(unheard, millis, TimeUnit.MILLISECONDS)
                    .join();
            if (replies.silent().isEmpty()) {
                return attendance(shared.attempt().anotherInLane(), replies, dataset);
            }
        }
        Call own = call(Accountant.soon(timeLeft.left()));
        return attendance(own.attempt(), own.replies().join(), dataset);
    }

    /** The terms for a dry run: a silent party's are those last heard. Empty if some party has given none. */
    Optional<PartySlots> preview(Dataset dataset) {
        Call recent = latest.get();
        if (recent == null || !recent.replies().isDone() || recent.fresh().isOver()) {
            call(PREVIEW_PATIENCE);
        }
        Map<String, SlotTerms> terms = termsIn(lastHeard, dataset);
        return terms.size() == self.roster().parties().size() ? Optional.of(new PartySlots(terms)) : Optional.empty();
    }

    private Call call(Duration patience) {
        Call own = new Call(AttemptId.random(), new Countdown(SHARED_FOR), new CompletableFuture<>());
        latest.set(own);
        Replies replies = Replies.gather(post, members, new Message.RollCall(own.attempt()), patience);
        lastHeard.putAll(present(replies));
        own.replies().complete(replies);
        return own;
    }

    private Attendance attendance(AttemptId attempt, Replies replies, Dataset dataset) {
        requireEveryone(replies, dataset);
        Map<String, SlotTerms> terms = termsIn(present(replies), dataset);
        for (String party : self.roster().partyNames()) {
            if (!terms.containsKey(party)) {
                throw SlotTerms.unserved(party, dataset);
            }
        }
        return new Attendance(attempt, new PartySlots(terms));
    }

    private static Map<String, Message.Present> present(Replies replies) {
        return replies.letters().stream()
                .filter(reply -> reply.message() instanceof Message.Present)
                .collect(Collectors.toMap(Letter::sender, reply -> (Message.Present) reply.message()));
    }

    private Map<String, SlotTerms> termsIn(Map<String, Message.Present> heard, Dataset dataset) {
        Map<String, SlotTerms> terms = new LinkedHashMap<>();
        for (String party : self.roster().partyNames()) {
            Optional.ofNullable(heard.get(party))
                    .map(Message.Present::slots)
                    .map(slots -> slots.get(dataset.name()))
                    .ifPresent(own -> terms.put(party, own));
        }
        return terms;
    }

    private void requireEveryone(Replies replies, Dataset dataset) {
        if (!replies.silent().isEmpty()) {
            String cause = replies.letters().isEmpty() ? "The broker may be down. " : "";
            throw new Refusal(
                    Problem.silent(replies.silent()).followedBy(cause + "Nothing is charged. Try again later."));
        }
        for (Letter reply : replies.letters()) {
            Differences differences = Differences.of(reply.message(), self, catalog.digests());
            if (differences.protocol()) {
                throw new Refusal(
                        503, reply.sender() + " speaks another protocol version. Run one release everywhere.");
            }
            if (differences.roster()) {
                throw new Refusal(503, reply.sender() + " holds another roster. Give every service the same file.");
            }
            if (differences.datasets().contains(dataset.name())) {
                throw new Refusal(DatasetCatalog.differs(reply.sender(), DatasetId.of(dataset)));
            }
        }
    }
}
