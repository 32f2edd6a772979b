package io.sotto.kafka;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** An operator's settings for Kafka's clients. They can hold a password, so they are never printed. */
public final class KafkaSettings {
    private static final String PREFIX = "kafka.";

    private static final Map<String, Object> DEFAULTS = Map.of(
            "bootstrap.servers",
            "localhost:9092",
            // Members that disagree on the number of partitions send one run to two workers.
            "metadata.max.age.ms",
            10_000,
            // The system sizes the buffers to the link.
            "send.buffer.bytes",
            -1,
            "receive.buffer.bytes",
            -1,
            "enable.metrics.push",
            false,
            "metric.reporters",
            "");

    private final Map<String, String> stated;

    /** By Kafka's own names, such as {@code bootstrap.servers}. */
    public KafkaSettings(Map<String, String> stated) {
        this.stated = Map.copyOf(stated);
    }

    /** From Quarkus's Kafka extension, which adds a consumer group of its own and keeps empty settings. */
    public static KafkaSettings ofExtension(Map<String, Object> settings) {
        Map<String, String> stated = new HashMap<>();
        settings.forEach((name, value) -> stated.put(name, value.toString()));
        stated.remove("group.id");
        stated.values().removeIf(String::isEmpty);
        return new KafkaSettings(stated);
    }

    /** For a command, outside Quarkus. Takes each {@code kafka.*} setting, and each variable such as {@code KAFKA_BOOTSTRAP_SERVERS}. */
    public static KafkaSettings among(Iterable<String> names, Function<String, Optional<String>> values) {
        Map<String, String> stated = new HashMap<>();
        for (String name : names) {
            String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.');
            if (dotted.startsWith(PREFIX)) {
                values.apply(dotted)
                        .or(() -> values.apply(name))
                        .ifPresent(value -> stated.put(dotted.substring(PREFIX.length()), value));
            }
        }
        return new KafkaSettings(stated);
    }

    /** A client's settings: the operator's win over {@code defaults}, and lose to {@code fixed}. */
    public Map<String, Object> forClient(Map<String, Object> defaults, Map<String, Object> fixed) {
        Map<String, Object> settings = new HashMap<>(DEFAULTS);
        settings.putAll(defaults);
        settings.putAll(stated);
        settings.putAll(fixed);
        return settings;
    }
}
