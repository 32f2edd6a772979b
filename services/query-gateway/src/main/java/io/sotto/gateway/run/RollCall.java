package io.sotto.gateway.run;

import io.sotto.dataset.Dataset;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Replies;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether everyone is there before anything is charged. A refund needs every party's word, so a run that started
 * without one would stay charged until it came back. Small runs that arrive during a roll call share it, and so its
 * workers. Large ones are spread.
 */
@Singleton
final class RollCall {
    /** It reaches those workers that have the lane of {@code attempt}. */
    private record Call(UUID attempt, Instant started, CompletableFuture<Replies> replies) {}

    /** An older call is waiting for somebody, and what the others told it is stale. */
    private static final Duration SHARED_FOR = Duration.ofMillis(250);

    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private final List<String> members;
    private final AtomicReference<@Nullable Call> latest = new AtomicReference<>();

    RollCall(Membership self, DatasetCatalog catalog, Post post) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
        this.members = new ArrayList<>(self.roster().partyNames());
        members.add(self.roster().accountant().name());
    }

    /** A new attempt's id, in a lane where every member has just answered; or a {@link Refusal}. */
    UUID newAttempt(Planned plan, Instant deadline) {
        Dataset dataset = plan.dataset();
        Call shared = latest.get();
        if (plan.isSmall() && shared != null && !shared.replies().isDone()) {
            long patience = Duration.between(
                            Instant.now(),
                            Collections.min(List.of(deadline, shared.started().plus(SHARED_FOR))))
                    .toMillis();
            Replies unheard = new Replies(List.of(), members);
            Replies replies = shared.replies()
                    .copy()
                    .completeOnTimeout(unheard, patience, TimeUnit.MILLISECONDS)
                    .join();
            if (replies.silent().isEmpty()) {
                requireEveryone(replies, dataset);
                return Outbox.newAttemptBeside(shared.attempt());
            }
        }
        Call own = new Call(UUID.randomUUID(), Instant.now(), new CompletableFuture<>());
        latest.set(own);
        Replies replies = Replies.gather(post, members, new Message.RollCall(own.attempt()), Accountant.soon(deadline));
        own.replies().complete(replies);
        requireEveryone(replies, dataset);
        return own.attempt();
    }

    private void requireEveryone(Replies replies, Dataset dataset) {
        if (!replies.silent().isEmpty()) {
            String cause = replies.letters().isEmpty() ? "The broker may be down. " : "";
            throw new Refusal(
                    Problem.silent(replies.silent()).followedBy(cause + "Nothing is charged. Try again later."));
        }
        for (Letter reply : replies.letters()) {
            if (!(reply.message() instanceof Message.Present present)
                    || present.protocolVersion() != Message.PROTOCOL_VERSION) {
                throw new Refusal(
                        503, reply.sender() + " speaks another protocol version. Run one release everywhere.");
            }
            if (!self.rosterFingerprint().equals(present.roster())) {
                throw new Refusal(503, reply.sender() + " holds another roster. Give every service the same file.");
            }
            if (!catalog.digestOf(dataset).equals(present.datasetDigests().get(dataset.name()))) {
                throw new Refusal(DatasetCatalog.differs(reply.sender(), dataset.name()));
            }
        }
    }
}
