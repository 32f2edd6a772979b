package io.sotto.benchmarks.cluster;

import io.sotto.core.session.Session;
import io.sotto.kafka.KafkaInbox;
import io.sotto.kafka.KafkaOutbox;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.message.Terms;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Recipient;
import io.sotto.messaging.run.RunChannel;
import io.sotto.messaging.run.RunChannels;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;

/** One party's inbox, outbox and sealed channels, put together as the party service does. */
final class KafkaLink implements AutoCloseable, Recipient, KafkaInbox.Listener, KafkaOutbox.Listener {
    private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(90);
    private static final Duration TIME_TO_RUN = Duration.ofMinutes(5);

    private final Membership membership;
    private final KafkaOutbox outbox;
    private final KafkaInbox inbox;
    private final Post post;
    private final RunChannels runChannels;
    private final Map<AttemptId, RunChannel> channels = new ConcurrentHashMap<>();
    private final ScheduledExecutorService delayLine = Executors.newSingleThreadScheduledExecutor();
    private volatile long delayMicros;

    KafkaLink(Membership membership, String brokerAddress) throws InterruptedException {
        KafkaSettings settings = new KafkaSettings(Map.of("bootstrap.servers", brokerAddress));
        List<String> parties = membership.roster().partyNames();
        this.membership = membership;
        this.outbox = new KafkaOutbox(settings, Topics.DEFAULT, parties, this);
        this.inbox = new KafkaInbox(settings, Topics.DEFAULT.inbox(membership.name()), KafkaInbox.Reading.ALONE);
        this.post = new Post(membership, outbox);
        this.runChannels =
                new RunChannels(membership, post, outbox, reason -> failed(new Rejected(reason)), Clock.systemUTC());
        if (!outbox.awaitInboxes(TIME_TO_CONNECT)) {
            throw new IllegalStateException("the broker did not come up");
        }
        inbox.start(this);
        if (!inbox.awaitReading(TIME_TO_CONNECT)) {
            throw new IllegalStateException("the inbox cannot be read");
        }
    }

    /** From now on each record is held back, once it has arrived, for half of this round trip. */
    void addRoundTrip(int millis) {
        delayMicros = 500L * millis;
    }

    /** Shakes hands and agrees on fresh keys, and then runs the protocol. */
    <T> T run(AttemptId attempt, BiFunction<Session, RunChannel, T> protocol) {
        RunChannel channel = channel(attempt);
        try {
            channel.handshake(
                    new Terms(membership.rosterFingerprint(), "none", "none", "benchmark"), NoiseProposal.NONE);
            return protocol.apply(Session.start(channel, membership.roster().coins()), channel);
        } finally {
            channels.remove(attempt);
        }
    }

    @Override
    public void received(byte[] record) {
        if (delayMicros == 0) {
            post.receive(record, this);
        } else {
            var unused = delayLine.schedule(() -> receiveLate(record), delayMicros, TimeUnit.MICROSECONDS);
        }
    }

    @Override
    public void onLetter(Letter letter) {
        if (letter.message() instanceof Message.Hello hello) {
            channel(hello.attempt()).receive(letter.sender(), hello);
        }
    }

    @Override
    public void onRound(Envelope envelope) {
        channel(new AttemptId(envelope.header().stream())).receive(envelope);
    }

    @Override
    public void failed(Throwable cause) {
        channels.values().forEach(channel -> channel.stop("a record was lost: " + cause));
    }

    @Override
    public void unsent(Exception cause) {
        failed(cause);
    }

    @Override
    public void close() {
        inbox.close();
        delayLine.shutdownNow();
        post.close();
        outbox.close();
    }

    /** A peer's hello may come before this party's own order. */
    private RunChannel channel(AttemptId attempt) {
        return channels.computeIfAbsent(attempt, id -> runChannels.open(id, TIME_TO_RUN, () -> {}));
    }

    private void receiveLate(byte[] record) {
        try {
            post.receive(record, this);
        } catch (RuntimeException failure) {
            failed(failure);
        }
    }
}
