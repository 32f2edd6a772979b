package io.sotto.kafka;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard reads settings only: nothing is connected to or resolved. */
class BrokerGuardTest {
    private final Map<String, String> config = new HashMap<>();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "127.0.0.1:9092 | PLAINTEXT",
                "PLAINTEXT://localhost:9092, [::1]:9093 | PLAINTEXT",
                "broker.invalid:9093 | SASL_SSL",
                "broker.invalid:9093 | ssl"
            })
    void acceptsLoopbackOrTls(String servers, String protocol) {
        config.putAll(Map.of("kafka.bootstrap.servers", servers, "kafka.security.protocol", protocol));
        assertThatCode(this::check).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "broker.invalid:9092 | PLAINTEXT",
                "broker.invalid:9092 | SASL_PLAINTEXT",
                "localhost:9092,broker.invalid:9092 | PLAINTEXT",
                "127.0.0.1.invalid:9092 | PLAINTEXT"
            })
    void refusesARemoteBrokerInTheClear(String servers, String protocol) {
        config.putAll(Map.of("kafka.bootstrap.servers", servers, "kafka.security.protocol", protocol));
        assertThatThrownBy(this::check).hasMessageContainingAll(".invalid:9092", "sotto.broker.allow-plaintext");
    }

    @ParameterizedTest
    @ValueSource(strings = {"queries.security.protocol", "queries$1.security.protocol", "queries.security_protocol"})
    void aChannelsOwnSettingCounts(String name) {
        config.putAll(Map.of(
                "kafka.bootstrap.servers",
                "broker.invalid:9093",
                "kafka.security.protocol",
                "SASL_SSL",
                "mp.messaging.incoming." + name,
                "PLAINTEXT"));
        assertThatThrownBy(this::check).hasMessageContaining("without TLS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kafka.bootstrap_servers", "mp.messaging.outgoing.results.bootstrap_servers"})
    void anotherSpellingThatTheClientsTakeCounts(String name) {
        config.put(name, "broker.invalid:9092");
        assertThatThrownBy(this::check).hasMessageContaining("without TLS");
    }

    @Test
    void oneChannelMayHaveARemoteBrokerOfItsOwnWithTls() {
        config.put("mp.messaging.incoming.queries.bootstrap.servers", "broker.invalid:9093");
        config.put("mp.messaging.incoming.queries.security.protocol", "SSL");
        assertThatCode(this::check).doesNotThrowAnyException();
    }

    private void check() {
        Function<String, Optional<String>> values = name -> Optional.ofNullable(config.get(name));
        new BrokerGuard(KafkaSettings.among(config.keySet(), values), config.keySet(), values).requireTlsOrLoopback();
    }
}
