package io.sotto.party;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.run.RunObserver;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Round latency. The handshake is left out, because it waits for the peers' local step, which depends on rows. */
@Singleton
final class ProtocolMeters implements RunObserver {
    private final Timer rounds;
    private final Map<String, Timer> waits = new HashMap<>();

    ProtocolMeters(MeterRegistry meters, Membership self) {
        rounds = RunMeters.histogram("sotto.round", "Time from sending a round to having all of its messages")
                .register(meters);
        for (String peer : self.roster().partyNames()) {
            if (!peer.equals(self.name())) {
                waits.put(
                        peer,
                        RunMeters.histogram("sotto.peer.wait", "Time that a round waited for this peer")
                                .tag("peer", peer)
                                .register(meters));
            }
        }
    }

    @Override
    public void roundEnded(Duration duration) {
        rounds.record(duration);
    }

    @Override
    public void heardFrom(String peer, Duration waited) {
        Objects.requireNonNull(waits.get(peer)).record(waited);
    }
}
