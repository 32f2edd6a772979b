package io.sotto.runtime;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sotto.kafka.KafkaInbox;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Recipient;
import io.sotto.messaging.post.Reply;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Opens this service's mail, answers roll calls, and hands the rest to the service. No record can stop it. */
@Singleton
@Typed(InboxDispatcher.class)
final class InboxDispatcher implements KafkaInbox.Listener, Recipient {

    private final Clock clock;
    private final Post post;
    private final Recipient service;
    private final Membership membership;
    private final DatasetCatalog catalog;
    private final Rejections rejections;
    private final RareWarning unread = new RareWarning("The inbox could not be read");

    InboxDispatcher(
            Post post,
            Recipient service,
            Membership membership,
            DatasetCatalog catalog,
            Rejections rejections,
            Clock clock) {
        this.clock = clock;
        this.post = post;
        this.service = service;
        this.membership = membership;
        this.catalog = catalog;
        this.rejections = rejections;
    }

    /** Before the gateway's other channels connect, so that the broker's settings are checked first. */
    void onStart(@Observes @Priority(1) StartupEvent event, KafkaInbox inbox) {
        inbox.start(this);
    }

    void onStop(@Observes ShutdownEvent event, KafkaInbox inbox) {
        inbox.close();
    }

    @Override
    public void received(byte[] record) {
        try {
            post.receive(record, this);
        } catch (Rejected rejected) {
            rejections.count(rejected.reason());
        } catch (RuntimeException failure) {
            rejections.count(Rejected.Reason.MALFORMED);
            failed(failure);
        }
    }

    @Override
    public void failed(Throwable cause) {
        unread.warn(cause);
    }

    @Override
    public void onLetter(Letter letter) {
        if (letter.message() instanceof Message.RollCall) {
            post.reply(
                    letter,
                    new Reply(new Message.Present(
                            Message.PROTOCOL_VERSION,
                            membership.rosterFingerprint(),
                            catalog.digests(),
                            clock.millis(),
                            service.slotTerms())));
        } else {
            service.onLetter(letter);
        }
    }

    @Override
    public void onRound(Envelope envelope) {
        service.onRound(envelope);
    }
}
