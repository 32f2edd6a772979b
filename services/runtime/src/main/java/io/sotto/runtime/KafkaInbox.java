package io.sotto.runtime;

import io.smallrye.common.annotation.NonBlocking;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Recipient;
import io.sotto.messaging.post.Reply;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Reads this service's inbox topic, answers roll calls, and hands the rest to the service. No record can stop it. */
@Singleton
@Typed(KafkaInbox.class)
public final class KafkaInbox implements Recipient {
    private static final Logger LOG = Logger.getLogger(KafkaInbox.class);

    private final Post post;
    private final Recipient service;
    private final Membership membership;
    private final DatasetCatalog catalog;
    private final Rejections rejections;

    KafkaInbox(Post post, Recipient service, Membership membership, DatasetCatalog catalog, Rejections rejections) {
        this.post = post;
        this.service = service;
        this.membership = membership;
        this.catalog = catalog;
        this.rejections = rejections;
    }

    @Incoming("inbox")
    @NonBlocking
    public void receive(List<byte[]> records) {
        for (byte[] record : records) {
            try {
                post.receive(record == null ? new byte[0] : record, this);
            } catch (Rejected rejected) {
                rejections.count(rejected.reason());
            } catch (RuntimeException failure) {
                rejections.count(Rejected.Reason.MALFORMED);
                LOG.warn("A record could not be handled", failure);
            }
        }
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
                            System.currentTimeMillis())));
        } else {
            service.onLetter(letter);
        }
    }

    @Override
    public void onRound(Envelope envelope) {
        service.onRound(envelope);
    }
}
