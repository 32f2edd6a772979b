package io.sotto.runtime;

import io.quarkus.runtime.StartupEvent;
import io.sotto.messaging.format.SetupException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/**
 * Refuses to start with a remote broker without TLS. Round messages would be safe, being sealed, but analysts' tokens and
 * answers and the service's own password would not.
 */
@Singleton
final class BrokerGuard {
    private static final List<String> CHANNELS =
            List.of("incoming.inbox", "outgoing.outbox", "incoming.queries", "outgoing.results");

    /** Before the channels connect. */
    void onStart(@Observes @Priority(1) StartupEvent event, BrokerSettings settings, Config config) {
        if (!settings.allowPlaintext()) {
            requireTlsOrLoopback(name -> config.getOptionalValue(name, String.class));
        }
    }

    static void requireTlsOrLoopback(Function<String, Optional<String>> config) {
        for (String channel : CHANNELS) {
            String protocol = setting(config, channel, "security.protocol").orElse("PLAINTEXT");
            if (config.apply("mp.messaging." + channel + ".connector").isEmpty()
                    || protocol.strip().matches("(?i)(SASL_)?SSL")) {
                continue;
            }
            String servers = setting(config, channel, "bootstrap.servers").orElse("localhost:9092");
            for (String server : servers.split(",", -1)) {
                if (!Loopback.is(server.strip().replaceAll("^\\w+://|:\\d+$", ""))) {
                    throw new SetupException("The broker " + server.strip() + " would be reached without TLS. Set"
                            + " kafka.security.protocol to SASL_SSL or SSL. If the network is protected in another"
                            + " way, set sotto.broker.allow-plaintext=true.");
                }
            }
        }
    }

    /** In the order that the Kafka connector looks. */
    private static Optional<String> setting(Function<String, Optional<String>> config, String channel, String name) {
        return Stream.of("mp.messaging." + channel, "mp.messaging.connector.smallrye-kafka", "kafka")
                .flatMap(prefix -> config.apply(prefix + "." + name).stream())
                .findFirst();
    }
}
