package io.sotto.gateway.kafka;

import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.access.Authenticator;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.gateway.run.Submissions;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.release.kinds.ReleaseKinds;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Serves the request topics. A record is acknowledged once its answer is published; a redelivery is the same run. */
@Singleton
public final class RequestTopic {
    private static final Logger LOG = Logger.getLogger(RequestTopic.class);

    /** Further requests wait in the topic, rather than being refused. */
    private static final int CONCURRENT_REQUESTS = 32;

    /** A run that takes longer goes on without its place, so that it holds up nobody. */
    private static final int PLACE_SECONDS = 10;

    private final Authenticator authenticator;
    private final Submissions submissions;
    private final ResultTopic results;
    private final Topics topics;
    private final Semaphore places = new Semaphore(CONCURRENT_REQUESTS);

    RequestTopic(Authenticator authenticator, Submissions submissions, ResultTopic results, Topics topics) {
        this.authenticator = authenticator;
        this.submissions = submissions;
        this.results = results;
        this.topics = topics;
    }

    @Incoming("queries")
    @Blocking
    public CompletionStage<Void> receive(Message<byte[]> record) throws InterruptedException {
        places.acquire();
        CompletableFuture<Void> served = serve(record);
        var unused = served.thenCompose(published -> record.ack());
        var unusedPlace = served.copy()
                .orTimeout(PLACE_SECONDS, TimeUnit.SECONDS)
                .whenComplete((published, failure) -> places.release());
        return CompletableFuture.completedFuture(null);
    }

    private CompletableFuture<Void> serve(Message<byte[]> record) {
        IncomingKafkaRecordMetadata<?, ?> place =
                record.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        // The timestamp tells apart the same offset of a topic that was made anew.
        RunId position = new RunId("%s-%d-%d-%d"
                .formatted(
                        place.getTopic(),
                        place.getPartition(),
                        place.getOffset(),
                        place.getTimestamp().toEpochMilli()));
        Optional<String> owner = topics.ownerOf(place.getTopic());
        RequestBody body;
        try {
            body = RequestBody.parse(record.getPayload());
        } catch (Refusal unreadable) {
            // What an analyst wrote to their own topic is not for the readers of the shared one.
            return owner.isPresent()
                    ? results.publish(owner, position, Document.of(unreadable.problem(), position))
                    : results.bury(position, record.getPayload(), unreadable.problem());
        }
        RunId id = body.validId().orElse(position);
        return answer(authorizationOf(place), owner, body, id)
                .thenCompose(document -> results.publish(owner, id, document));
    }

    private CompletableFuture<Document> answer(
            @Nullable String authorization, Optional<String> owner, RequestBody body, RunId id) {
        try {
            Analyst analyst = authenticator.overKafka(authorization, owner);
            return submissions.submit(analyst, ReleaseKinds.of(body.fields().content()), body, id, true);
        } catch (Refusal refusal) {
            return CompletableFuture.completedFuture(Document.of(refusal.problem(), id));
        } catch (RuntimeException failure) {
            LOG.error("A request failed", failure);
            return CompletableFuture.completedFuture(Document.of(Problem.failedAt("The gateway"), id));
        }
    }

    private static @Nullable String authorizationOf(IncomingKafkaRecordMetadata<?, ?> place) {
        for (Header header : place.getHeaders()) {
            if (header.key().equalsIgnoreCase("authorization") && header.value() != null) {
                return new String(header.value(), StandardCharsets.UTF_8);
            }
        }
        return null;
    }
}
