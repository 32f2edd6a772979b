package io.sotto.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.utils.Utils;

/** Formats the storage if it is new, starts Kafka, and makes the topics, all in one JVM. */
public final class LocalBroker {
    /** Round messages are useless once their run is over, and they are large. */
    private static final Map<String, String> INBOX_RETENTION =
            Map.of("retention.ms", "600000", "retention.bytes", "268435456", "segment.bytes", "67108864");

    /** Marks the settings with which topics are made, for a broker that asks who is calling. */
    private static final String ADMIN_PREFIX = "sotto.admin.";

    private LocalBroker() {}

    /** Takes {@code serve} or {@code create-topics}, the path of Kafka's server properties, and then the topics' names. */
    public static void main(String[] arguments) {
        try {
            Properties properties = Utils.loadProps(arguments[1]);
            if (arguments[0].equals("serve")) {
                serve(arguments[1], properties);
            }
            createTopics(properties, Arrays.asList(arguments).subList(2, arguments.length));
        } catch (IOException | ExecutionException | InterruptedException | RuntimeException failure) {
            System.err.println("Caused by: " + failure);
            // Kafka's own threads would keep a half-started broker alive.
            Runtime.getRuntime().halt(1);
        }
    }

    private static void serve(String propertiesFile, Properties properties) throws IOException {
        if (!Files.exists(Path.of(properties.getProperty("log.dirs"), "meta.properties"))) {
            String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config", propertiesFile};
            if (StorageTool.execute(format, System.out) != 0) {
                throw new IOException("Kafka's storage could not be formatted");
            }
        }
        new Thread(() -> kafka.Kafka.main(new String[] {propertiesFile}), "kafka").start();
    }

    private static void createTopics(Properties broker, List<String> names)
            throws ExecutionException, InterruptedException {
        List<NewTopic> topics = names.stream()
                .map(name -> new NewTopic(name, Optional.empty(), Optional.empty())
                        .configs(name.contains(".inbox.") ? INBOX_RETENTION : Map.of()))
                .toList();
        Map<String, Object> client = new HashMap<>(Utils.entriesWithPrefix(Utils.propsToMap(broker), ADMIN_PREFIX));
        client.putIfAbsent(
                "bootstrap.servers", broker.getProperty("advertised.listeners").split(",", -1)[0]);
        try (Admin admin = Admin.create(client)) {
            for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
                try {
                    created.get();
                } catch (ExecutionException failure) {
                    if (!(failure.getCause() instanceof TopicExistsException)) {
                        throw failure;
                    }
                }
            }
        }
    }
}
