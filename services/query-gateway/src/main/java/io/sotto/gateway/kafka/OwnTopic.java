package io.sotto.gateway.kafka;

import io.sotto.messaging.format.Countdown;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/**
 * One analyst's result topic. If it is missing or closed to the gateway, each send holds up everyone's answers for a
 * second. So its answers go one at a time, and after such a failure they are left with the accountant for a while.
 */
final class OwnTopic {
    private static final Logger LOG = Logger.getLogger(OwnTopic.class);
    private static final Duration PAUSE = Duration.ofSeconds(10);

    private final String name;
    private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);
    private volatile Countdown closed = new Countdown(Duration.ZERO);

    OwnTopic(String name) {
        this.name = name;
    }

    /** Completes when the answer is sent or given up. */
    synchronized CompletableFuture<Void> offer(Supplier<CompletableFuture<Void>> send) {
        latest = latest.thenCompose(
                        earlier -> closed.isOver() ? send.get() : CompletableFuture.<Void>completedFuture(null))
                .exceptionally(failure -> {
                    closed = new Countdown(PAUSE);
                    LOG.errorf(
                            "Answers are not being published. Make the topic %s, and let the gateway write to it. %s",
                            name, failure);
                    return null;
                });
        return latest;
    }

    static boolean isClosedBy(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof TopicAuthorizationException
                        || cause instanceof UnknownTopicOrPartitionException);
    }
}
