package io.sotto.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Servers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Three parties, two gateways, and two accountants on one PostgreSQL, with the means to break each link. */
final class FaultyFederation {
    static final List<String> PARTIES = List.of("party-1", "party-2", "party-3");
    static final String GATEWAY = "query-gateway";
    static final String ACCOUNTANT = "budget-accountant";

    private static final List<String> SERVICES = List.of("party-1", "party-2", "party-3", GATEWAY, ACCOUNTANT);

    final Federation federation;
    Relay relay;
    Cable database;
    String accountantsLedger;
    List<String> gateways;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();

    FaultyFederation(Path root) {
        federation = new Federation(root);
    }

    void start(List<String> datasets, long seed) throws Exception {
        Servers.Postgres postgres = own(Servers.postgres());
        accountantsLedger = postgres.url();
        database = own(new Cable(postgres.port()));
        for (String service : SERVICES) {
            federation.override(
                    service, "sotto.topic-prefix=" + Relay.topicsOf(service).prefix());
        }
        federation.override(ACCOUNTANT, "sotto.state.postgres.url=" + postgres.urlAt("localhost:" + database.port()));
        own(federation);
        // No service gets ready before the relay runs, and the relay needs the broker.
        CompletableFuture<Federation> up = CompletableFuture.supplyAsync(() -> federation.up(datasets));
        Eventually.holds(
                () -> assertThat(Files.exists(federation.directory.root().resolve("local.json")))
                        .isTrue());
        relay = own(new Relay(federation.access().kafka(), SERVICES, seed));
        up.join();
        List<Replica> replicas =
                List.of(own(new Replica(federation, GATEWAY)), own(new Replica(federation, ACCOUNTANT)));
        replicas.forEach(Replica::awaitReady);
        gateways = List.of(federation.access().gateway(), replicas.get(0).url());
    }

    void stop() throws Exception {
        if (!started.isEmpty()) {
            try {
                started.pop().close();
            } finally {
                stop();
            }
        }
    }

    private <T extends AutoCloseable> T own(T resource) {
        started.push(resource);
        return resource;
    }
}
