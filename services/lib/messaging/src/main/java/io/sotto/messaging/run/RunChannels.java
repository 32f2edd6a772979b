package io.sotto.messaging.run;

import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Countdown;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Post;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;

/** Opens a party's channels, and holds what they share. */
public final class RunChannels {
    final Membership self;
    final Post post;
    final Outbox outbox;
    final EphemeralKeys keys;
    final Consumer<Rejected.Reason> dropped;

    /** {@code dropped} hears of each record that overtook its sender's key, and then proved false. */
    public RunChannels(Membership self, Post post, Outbox outbox, Consumer<Rejected.Reason> dropped, Clock clock) {
        this(self, post, outbox, dropped, new EphemeralKeys(self, clock));
    }

    RunChannels(Membership self, Post post, Outbox outbox, Consumer<Rejected.Reason> dropped, EphemeralKeys keys) {
        this.self = self;
        this.post = post;
        this.outbox = outbox;
        this.dropped = dropped;
        this.keys = keys;
    }

    /** {@code markOpening} runs once, before the first share of an output leaves, and throws to keep it in. */
    public RunChannel open(AttemptId attempt, Duration timeLeft, Runnable markOpening) {
        return new RunChannel(this, attempt, new Countdown(timeLeft), markOpening);
    }
}
