package io.sotto.runtime;

import io.sotto.messaging.format.SetupException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Refuses to start with a remote broker without TLS. Round messages would be safe, being sealed, but analysts' tokens and
 * answers and the service's own password would not.
 */
final class BrokerGuard {
    /** The gateway's channels for analysts, each of which can have settings of its own. */
    private static final List<String> CHANNELS = List.of("incoming.queries", "outgoing.results");

    private BrokerGuard() {}

    static void requireTlsOrLoopback(Function<String, Optional<String>> config) {
        require(config, List.of("kafka"));
        for (String channel : CHANNELS) {
            require(config, List.of("mp.messaging." + channel, "mp.messaging.connector.smallrye-kafka", "kafka"));
        }
    }

    /** A client takes each setting from the first of its prefixes that has it. */
    private static void require(Function<String, Optional<String>> config, List<String> prefixes) {
        Function<String, Optional<String>> setting = name -> prefixes.stream()
                .flatMap(prefix -> config.apply(prefix + "." + name).stream())
                .findFirst();
        if (setting.apply("security.protocol").orElse("PLAINTEXT").strip().matches("(?i)(SASL_)?SSL")) {
            return;
        }
        for (String server :
                setting.apply("bootstrap.servers").orElse("localhost:9092").split(",", -1)) {
            if (!Loopback.is(server.strip().replaceAll("^\\w+://|:\\d+$", ""))) {
                throw new SetupException("The broker " + server.strip() + " would be reached without TLS. Set"
                        + " kafka.security.protocol to SASL_SSL or SSL. If the network is protected in another"
                        + " way, set sotto.broker.allow-plaintext=true.");
            }
        }
    }
}
