package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.cli.local.LocalDirectory;
import io.sotto.kafka.KafkaInbox;
import io.sotto.kafka.KafkaOutbox;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Answers roll calls for a member that is down, as no real service can be made to: from another time or release. */
public final class StandIn implements AutoCloseable {
    public volatile Function<Message.RollCall, Optional<Message>> answers = call -> Optional.empty();

    private final KafkaInbox inbox;
    private final KafkaOutbox outbox;
    private final Post post;

    public StandIn(LocalDirectory directory, String name, KafkaSettings kafka, Topics topics)
            throws InterruptedException {
        Roster roster = Roster.read(directory.roster());
        inbox = new KafkaInbox(kafka, topics.inbox(name), KafkaInbox.Reading.ALONE);
        outbox = new KafkaOutbox(
                kafka, topics, roster.members().stream().map(Member::name).toList(), new KafkaOutbox.Listener() {});
        post = new Post(
                new Membership(roster, name, Identity.read(directory.home(name).resolve("identity.yaml"))), outbox);
        inbox.start(listener(record -> post.receive(
                record,
                letter -> answers.apply((Message.RollCall) letter.message())
                        .ifPresent(answer -> post.reply(letter, new Reply(answer))))));
        assertThat(outbox.awaitInboxes(Duration.ofMinutes(1))).isTrue();
        Eventually.holds(() -> assertThat(inbox.isReading()).isTrue());
    }

    /** As a service does every ten seconds. */
    public void ping(String member) {
        var unused = post.ask(member, new Message.RollCall(), Duration.ofSeconds(1));
    }

    /** One that takes no notice of failures. */
    public static KafkaInbox.Listener listener(Consumer<byte[]> records) {
        return new KafkaInbox.Listener() {
            @Override
            public void received(byte[] record) {
                records.accept(record);
            }

            @Override
            public void failed(Throwable cause) {}
        };
    }

    @Override
    public void close() {
        inbox.close();
        post.close();
        outbox.close();
    }
}
