package io.sotto.kafka;

import io.sotto.messaging.format.SetupException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Refuses to start with a remote broker without TLS. Round messages would be safe, being sealed, but analysts' tokens and
 * answers and the service's own password would not.
 */
public final class BrokerGuard {
    private static final String CONNECTOR = "mp.messaging.connector.smallrye-kafka";

    /** The gateway's channels for analysts, each of which can have settings of its own. */
    private static final List<String> CHANNELS =
            List.of("mp.messaging.incoming.queries", "mp.messaging.outgoing.results");

    private final Map<String, Object> client;
    private final List<String> names;
    private final Function<String, Optional<String>> values;

    /** {@code names} and {@code values} are those of all the service's settings. */
    public BrokerGuard(KafkaSettings kafka, Iterable<String> names, Function<String, Optional<String>> values) {
        this.client = kafka.forClient(Map.of("security.protocol", "PLAINTEXT"), Map.of());
        // SmallRye's names can be read only once.
        this.names = StreamSupport.stream(names.spliterator(), false).toList();
        this.values = values;
    }

    /** A broker that the clients or the channels might reach without TLS, and not on this machine. */
    public Optional<String> reachedInTheClear() {
        return Stream.concat(
                        Stream.of(List.<String>of()), CHANNELS.stream().map(channel -> List.of(channel, CONNECTOR)))
                .filter(prefixes -> possible("security.protocol", prefixes)
                        .anyMatch(protocol -> !protocol.strip().matches("(?i)(SASL_)?SSL")))
                .flatMap(prefixes -> possible("bootstrap.servers", prefixes))
                .flatMap(servers -> Stream.of(servers.split(",", -1)))
                .map(String::strip)
                .filter(server -> !Loopback.is(server.replaceAll("^\\w+://|:\\d+$", "")))
                .findFirst();
    }

    public void requireTlsOrLoopback() {
        reachedInTheClear().ifPresent(server -> {
            throw new SetupException("The broker " + server + " would be reached without TLS. Set"
                    + " kafka.security.protocol to SASL_SSL or SSL. If the network is protected in another"
                    + " way, set sotto.broker.allow-plaintext=true.");
        });
    }

    /** A client takes a setting from the first of its prefixes that has it, or else from {@code kafka}. */
    private Stream<String> possible(String setting, List<String> prefixes) {
        String usual = prefixes.stream()
                .flatMap(prefix -> values.apply(prefix + "." + setting).stream())
                .findFirst()
                .orElse(String.valueOf(client.get(setting)));
        return Stream.concat(Stream.of(usual), prefixes.isEmpty() ? Stream.empty() : spelledOtherwise(setting));
    }

    /** SmallRye takes names such as {@code queries$1.security_protocol} too. Any of them may win, for any channel. */
    private Stream<String> spelledOtherwise(String setting) {
        List<String> usual = Stream.concat(CHANNELS.stream(), Stream.of(CONNECTOR))
                .map(prefix -> prefix + "." + setting)
                .filter(name -> values.apply(name).isPresent())
                .map(BrokerGuard::plain)
                .toList();
        return names.stream()
                .filter(name ->
                        plain(name).startsWith("mp.messaging.") && plain(name).endsWith(setting))
                .filter(name -> !usual.contains(plain(name)))
                .flatMap(name -> values.apply(name).stream());
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", ".");
    }
}
