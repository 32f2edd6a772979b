package io.sotto.gateway.run;

import io.sotto.dataset.Dataset;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Replies;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Asks whether everyone is there before anything is charged. A refund needs every party's word, so a run that started
 * without one would stay charged until it came back.
 */
@Singleton
final class RollCall {
    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private final List<String> members;

    RollCall(Membership self, DatasetCatalog catalog, Post post) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
        this.members = new ArrayList<>(self.roster().partyNames());
        members.add(self.roster().accountant().name());
    }

    void requireEveryone(UUID attempt, Dataset dataset, Instant deadline) {
        Replies replies = Replies.gather(post, members, new Message.RollCall(attempt), Accountant.soon(deadline));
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
