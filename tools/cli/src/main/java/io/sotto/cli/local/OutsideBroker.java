package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.kafka.TopicSettings;
import io.sotto.messaging.envelope.Topics;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;

/** A broker that a local federation uses, and neither starts nor stops. */
final class OutsideBroker {
    /** As for the federation's own broker, the settings with which topics are made. */
    private static final String ADMIN_PREFIX = "sotto.admin.";

    private OutsideBroker() {}

    /** Makes those that are missing, so that it needs no right to make topics if all are there. */
    static void createTopics(LocalDirectory directory, Layout layout, List<String> names)
            throws IOException, InterruptedException {
        String address = layout.address(Layout.KAFKA);
        try {
            create(settings(directory, address), names);
        } catch (ExecutionException | KafkaException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw CommandFailure.failed(
                    cause instanceof TimeoutException
                            ? "No broker answered at " + address + "."
                            : "The topics could not be made at " + address + ": "
                                    + cause.getClass().getSimpleName() + ". Check the address, and the "
                                    + ADMIN_PREFIX + "* settings in " + overrides(directory) + ".");
        }
    }

    private static void create(Map<String, Object> settings, List<String> names)
            throws ExecutionException, InterruptedException {
        Admin admin = Admin.create(settings);
        try {
            Set<String> present = admin.listTopics().names().get();
            admin.createTopics(names.stream()
                            .filter(name -> !present.contains(name))
                            .map(name -> new NewTopic(name, Optional.of(1), Optional.empty())
                                    .configs(TopicSettings.of(Topics.DEFAULT, name)))
                            .toList())
                    .all()
                    .get();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Map<String, Object> settings(LocalDirectory directory, String address) throws IOException {
        Map<String, Object> settings = new HashMap<>(
                Map.of("bootstrap.servers", address, "request.timeout.ms", 10_000, "default.api.timeout.ms", 10_000));
        Properties given = new Properties();
        if (Files.exists(overrides(directory))) {
            given.load(new StringReader(Files.readString(overrides(directory))));
        }
        given.stringPropertyNames().stream()
                .filter(name -> name.startsWith(ADMIN_PREFIX))
                .forEach(name -> settings.put(name.substring(ADMIN_PREFIX.length()), given.getProperty(name)));
        return settings;
    }

    private static Path overrides(LocalDirectory directory) {
        return directory.home(Layout.KAFKA).resolve("overrides.properties");
    }
}
