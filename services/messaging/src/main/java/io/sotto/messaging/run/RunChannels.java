package io.sotto.messaging.run;

import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Post;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Consumer;

/** Opens a party's channels, and holds what they share. */
public final class RunChannels {
    final Membership self;
    final Post post;
    final Outbox outbox;
    final EphemeralKeys keys;
    final Consumer<Rejected.Reason> dropped;

    /** {@code dropped} hears of each record that overtook its sender's key, and then proved false. */
    public RunChannels(Membership self, Post post, Outbox outbox, Consumer<Rejected.Reason> dropped) {
        this(self, post, outbox, dropped, new EphemeralKeys(self));
    }

    RunChannels(Membership self, Post post, Outbox outbox, Consumer<Rejected.Reason> dropped, EphemeralKeys keys) {
        this.self = self;
        this.post = post;
        this.outbox = outbox;
        this.dropped = dropped;
        this.keys = keys;
    }

    /** {@code markOpening} runs once, before the first share of an output leaves, and throws to keep it in. */
    public RunChannel open(UUID attempt, Instant deadline, Runnable markOpening) {
        return new RunChannel(this, attempt, deadline, markOpening);
    }
}
