package io.sotto.party;

import io.sotto.kafka.KafkaOutbox;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Threads;
import io.sotto.release.ReleasePlan;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
    RunNoise enter(ReleasePlan plan, AttemptId attempt) {
        Optional<NoiseNeed> need = plan.noise()
                .filter(noise -> when != PartySettings.When.NEVER)
                .map(noise -> new NoiseNeed(DatasetId.of(plan.dataset()), noise, routeOf(attempt)));
        return new RunNoise(attempt, first, need, stock, demand, threads);
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }

    private List<Integer> routeOf(AttemptId attempt) {
        return parties.stream()
                .map(party -> outbox.partitionOf(party, attempt.lane()))
                .toList();
    }
}
