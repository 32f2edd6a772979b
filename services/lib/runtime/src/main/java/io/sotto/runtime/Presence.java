package io.sotto.runtime;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Threads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Calls each other member now and then, so that an idle federation shows who is silent too. */
@Startup
@Singleton
final class Presence {
    private static final int EVERY_SECONDS = 10;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Threads.named("sotto-presence"));

    Presence(Post post, Membership self, MeterRegistry meters) {
        for (Member peer : self.roster().members()) {
            if (!peer.name().equals(self.name())) {
                watch(peer.name(), post, meters);
            }
        }
    }

    @PreDestroy
    void stop() {
        timer.shutdownNow();
    }

    private void watch(String peer, Post post, MeterRegistry meters) {
        AtomicLong heardAtNanos = new AtomicLong(System.nanoTime());
        Gauge.builder("sotto.peer.silent.seconds", () -> (System.nanoTime() - heardAtNanos.get()) / 1e9)
                .description("Time since this member last answered a roll call, or since the start")
                .tag("peer", peer)
                .register(meters);
        Runnable call = () -> {
            var unused = post.ask(peer, new Message.RollCall(), Duration.ofSeconds(EVERY_SECONDS))
                    .thenAccept(reply -> reply.ifPresent(heard -> heardAtNanos.set(System.nanoTime())));
        };
        var unused = timer.scheduleWithFixedDelay(call, EVERY_SECONDS / 2, EVERY_SECONDS, TimeUnit.SECONDS);
    }
}
