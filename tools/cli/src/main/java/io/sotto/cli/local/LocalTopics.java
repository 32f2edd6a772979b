package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The topics of a local federation. Its own broker makes them as it starts. */
public final class LocalTopics {
    private LocalTopics() {}

    /** Makes an analyst's own topics now, if the broker is running. */
    public static void createOwn(LocalDirectory directory, String name) throws IOException, InterruptedException {
        Optional<Layout> outside = directory.readLayout().filter(layout -> layout.broker() != null);
        if (outside.isPresent()) {
            OutsideBroker.createTopics(directory, outside.get(), own(name));
            return;
        }
        if (!new Processes(directory).running().containsKey(Layout.KAFKA)) {
            return;
        }
        List<String> command = new ArrayList<>(List.of(Processes.JAVA, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-jar", Launches.brokerJar(), "create-topics", Launches.BROKER_SETTINGS));
        command.addAll(own(name));
        Process creation = new ProcessBuilder(command)
                .directory(directory.home(Layout.KAFKA).toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(creation.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (creation.waitFor() != 0) {
            throw CommandFailure.failed("The topics could not be made: "
                    + log.lines().reduce((earlier, later) -> later).orElse("the broker gave no reason"));
        }
    }

    static List<String> all(LocalDirectory directory, Layout layout) {
        Topics topics = Topics.DEFAULT;
        List<String> names = new ArrayList<>(List.of(topics.queries(), topics.results(), topics.deadQueries()));
        layout.services().forEach(service -> names.add(topics.inbox(service)));
        if (Files.exists(directory.tokens())) {
            Tokens.read(directory.tokens()).tokens().stream()
                    .map(Tokens.Entry::topics)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(name -> names.addAll(own(name)));
        }
        return names;
    }

    private static List<String> own(String name) {
        Topics own = Topics.DEFAULT.own(name);
        return List.of(own.queries(), own.results());
    }
}
