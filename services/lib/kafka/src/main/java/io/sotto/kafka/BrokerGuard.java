package io.sotto.kafka;

import io.sotto.messaging.format.SetupException;
import java.util.List;
import java.util.Map;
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

    /** A broker that the clients or the channels would reach without TLS, and not on this machine. */
    public static Optional<String> reachedInTheClear(KafkaSettings kafka, Function<String, Optional<String>> config) {
        Stream<List<String>> channels = CHANNELS.stream()
                .map(channel -> List.of("mp.messaging." + channel, "mp.messaging.connector.smallrye-kafka"));
        return Stream.concat(Stream.of(List.<String>of()), channels)
                .flatMap(prefixes -> inTheClear(kafka, config, prefixes))
                .findFirst();
    }

    public static void requireTlsOrLoopback(KafkaSettings kafka, Function<String, Optional<String>> config) {
        reachedInTheClear(kafka, config).ifPresent(server -> {
            throw new SetupException("The broker " + server + " would be reached without TLS. Set"
                    + " kafka.security.protocol to SASL_SSL or SSL. If the network is protected in another"
                    + " way, set sotto.broker.allow-plaintext=true.");
        });
    }

    /** A client takes each setting from the first of its prefixes that has it, or else from {@code kafka}. */
    private static Stream<String> inTheClear(
            KafkaSettings kafka, Function<String, Optional<String>> config, List<String> prefixes) {
        Map<String, Object> client = kafka.forClient(Map.of(), Map.of());
        Function<String, Optional<String>> setting = name -> prefixes.stream()
                .flatMap(prefix -> config.apply(prefix + "." + name).stream())
                .findFirst()
                .or(() -> Optional.ofNullable(client.get(name)).map(Object::toString));
        if (setting.apply("security.protocol").orElse("PLAINTEXT").strip().matches("(?i)(SASL_)?SSL")) {
            return Stream.empty();
        }
        return Stream.of(setting.apply("bootstrap.servers").orElseThrow().split(",", -1))
                .map(String::strip)
                .filter(server -> !Loopback.is(server.replaceAll("^\\w+://|:\\d+$", "")));
    }
}
