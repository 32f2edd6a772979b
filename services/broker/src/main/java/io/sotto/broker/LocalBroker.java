package io.sotto.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

    private LocalBroker() {}

    /** Takes the path of Kafka's server properties, and then the topics' names. */
    public static void main(String[] arguments) {
        try {
            serve(arguments[0], Arrays.asList(arguments).subList(1, arguments.length));
        } catch (IOException | ExecutionException | InterruptedException | RuntimeException failure) {
            System.err.println("Caused by: " + failure);
            // Kafka's own threads would keep a half-started broker alive.
            Runtime.getRuntime().halt(1);
        }
    }

    private static void serve(String propertiesFile, List<String> topics)
            throws IOException, ExecutionException, InterruptedException {
        Properties properties = Utils.loadProps(propertiesFile);
        if (!Files.exists(Path.of(properties.getProperty("log.dirs"), "meta.properties"))) {
            String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config", propertiesFile};
            if (StorageTool.execute(format, System.out) != 0) {
                throw new IOException("Kafka's storage could not be formatted");
            }
        }
        new Thread(() -> kafka.Kafka.main(new String[] {propertiesFile}), "kafka").start();
        createTopics(properties.getProperty("advertised.listeners").split(",", -1)[0], topics);
    }

    private static void createTopics(String listener, List<String> names)
            throws ExecutionException, InterruptedException {
        List<NewTopic> topics = names.stream()
                .map(name -> new NewTopic(name, Optional.empty(), Optional.empty())
                        .configs(name.contains(".inbox.") ? INBOX_RETENTION : Map.of()))
                .toList();
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", listener))) {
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
