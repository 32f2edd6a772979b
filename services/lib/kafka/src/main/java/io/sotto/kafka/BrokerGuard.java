package io.sotto.kafka;

import io.sotto.messaging.format.SetupException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Refuses to start with a remote broker without TLS. Round messages would be safe, being sealed, but analysts' tokens and
 * answers and the service's own password would not.
 */
public final class BrokerGuard {
    /** The gateway's channels for analysts, each of which can have settings of its own. */
    private static final List<String> CHANNELS = List.of("incoming.queries", "outgoing.results");

    private BrokerGuard() {}

    /** A broker that these settings would reach without TLS, and not on this machine. */
    public static Optional<String> reachedInTheClear(Function<String, Optional<String>> config) {
        Stream<List<String>> channels = CHANNELS.stream()
                .map(channel -> List.of("mp.messaging." + channel, "mp.messaging.connector.smallrye-kafka", "kafka"));
        return Stream.concat(Stream.of(List.of("kafka")), channels)
                .flatMap(prefixes -> inTheClear(config, prefixes))
                .findFirst();
    }

    public static void requireTlsOrLoopback(Function<String, Optional<String>> config) {
        reachedInTheClear(config).ifPresent(server -> {
            throw new SetupException("The broker " + server + " would be reached without TLS. Set"
                    + " kafka.security.protocol to SASL_SSL or SSL. If the network is protected in another"
                    + " way, set sotto.broker.allow-plaintext=true.");
        });
    }

    /** A client takes each setting from the first of its prefixes that has it. */
    private static Stream<String> inTheClear(Function<String, Optional<String>> config, List<String> prefixes) {
        Function<String, Optional<String>> setting = name -> prefixes.stream()
                .flatMap(prefix -> config.apply(prefix + "." + name).stream())
                .findFirst();
        if (setting.apply("security.protocol").orElse("PLAINTEXT").strip().matches("(?i)(SASL_)?SSL")) {
            return Stream.empty();
        }
        return Stream.of(setting.apply("bootstrap.servers")
                        .orElse("localhost:9092")
                        .split(",", -1))
                .map(String::strip)
                .filter(server -> !Loopback.is(server.replaceAll("^\\w+://|:\\d+$", "")));
    }
}
