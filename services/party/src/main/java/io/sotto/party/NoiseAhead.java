package io.sotto.party;

import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.identity.Membership;
import io.sotto.runtime.Threads;
import io.sotto.wire.KafkaOutbox;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** What this party's runs share in order to draw noise ahead. */
@Singleton
final class NoiseAhead {
    private static final Duration LOT_LIFE = Duration.ofMinutes(10);

    private final NoiseStock stock =
            new NoiseStock(CompletableFuture.delayedExecutor(LOT_LIFE.toSeconds(), TimeUnit.SECONDS, Runnable::run));
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("sotto-noise"));
    private final PartySettings.When when;
    private final NoiseDemand demand;
    private final List<String> parties;
    private final boolean first;
    private final KafkaOutbox outbox;

    NoiseAhead(Membership self, PartySettings settings, KafkaOutbox outbox) {
        this.when = settings.noiseAhead();
        this.demand = new NoiseDemand(when == PartySettings.When.ALWAYS);
        this.parties = self.roster().partyNames();
        this.first = parties.get(0).equals(self.name());
        this.outbox = outbox;
    }

    /** The run counts as demand until this is closed. */
    RunNoise enter(Task task, UUID attempt) {
        Optional<NoiseNeed> need = task.noise()
                .filter(noise -> when != PartySettings.When.NEVER)
                .map(noise -> new NoiseNeed(task.dataset().name(), noise, routeOf(attempt)));
        return new RunNoise(attempt, first, need, stock, demand, threads);
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }

    private List<Integer> routeOf(UUID attempt) {
        return parties.stream()
                .map(party -> outbox.partitionOf(party, Outbox.laneOf(attempt)))
                .toList();
    }
}
