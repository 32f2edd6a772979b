package io.sotto.gateway.kafka;

import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Problem;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/** Publishes answers and unreadable records. Each future completes when the broker has them, however long that takes. */
@Singleton
final class ResultTopic {
    /** Catches a token that was put in the value by mistake. */
    private static final Pattern TOKEN = Pattern.compile("sotto_[A-Za-z0-9_-]{43}|(?i:bearer) +[A-Za-z0-9._~+/=-]+");

    private static final int RETRY_SECONDS = 1;

    private final Emitter<byte[]> emitter;
    private final Topics topics;
    private final Map<String, OwnTopic> ownTopics = new ConcurrentHashMap<>();

    ResultTopic(
            @Channel("results") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter,
            Topics topics) {
        this.emitter = emitter;
        this.topics = topics;
    }

    /** To the result topic of {@code owner}, or the shared one. */
    CompletableFuture<Void> publish(Optional<String> owner, RunId id, Document document) {
        if (owner.isEmpty()) {
            return sendParts(topics.results(), id, document, failure -> false);
        }
        String topic = topics.own(owner.get()).results();
        return ownTopics
                .computeIfAbsent(topic, OwnTopic::new)
                .offer(() -> sendParts(topic, id, document, OwnTopic::isClosedBy));
    }

    /** None of the record's own headers go with it, so neither does its token. */
    CompletableFuture<Void> bury(RunId position, byte @Nullable [] value, Problem problem) {
        String text = value == null
                ? ""
                : new String(value, 0, Math.min(value.length, RequestBody.MAX_BYTES), StandardCharsets.ISO_8859_1);
        byte[] scrubbed = TOKEN.matcher(text).replaceAll("***").getBytes(StandardCharsets.ISO_8859_1);
        Headers headers = new RecordHeaders().add("problem", Json.write(problem).getBytes(StandardCharsets.UTF_8));
        return send(topics.deadQueries(), position, scrubbed, headers, failure -> false);
    }

    private CompletableFuture<Void> sendParts(String topic, RunId id, Document document, Predicate<Throwable> givesUp) {
        CompletableFuture<Void> sent = CompletableFuture.completedFuture(null);
        for (byte[] part : ResultParts.of(id, document.json())) {
            sent = sent.thenCompose(earlier -> send(topic, id, part, new RecordHeaders(), givesUp));
        }
        return sent;
    }

    private CompletableFuture<Void> send(
            String topic, RunId key, byte[] value, Headers headers, Predicate<Throwable> givesUp) {
        CompletableFuture<Void> taken = new CompletableFuture<>();
        Metadata address = Metadata.of(OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(topic)
                .withKey(key.text())
                .withHeaders(headers)
                .build());
        emitter.send(Message.of(
                value,
                address,
                () -> {
                    taken.complete(null);
                    return CompletableFuture.completedFuture(null);
                },
                failure -> {
                    taken.completeExceptionally(failure);
                    return CompletableFuture.completedFuture(null);
                }));
        Executor later = CompletableFuture.delayedExecutor(RETRY_SECONDS, TimeUnit.SECONDS);
        return taken.exceptionallyComposeAsync(
                failure -> givesUp.test(failure) ? taken : send(topic, key, value, headers, givesUp), later);
    }
}
