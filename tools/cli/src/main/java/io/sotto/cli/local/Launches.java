package io.sotto.cli.local;

import io.sotto.messaging.format.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Writes each process's settings, and gives its arguments after {@code java}. */
final class Launches {
    static final String BROKER_SETTINGS = "server.properties";

    private static final long LARGE_FILE_BYTES = 20_000_000;

    private final LocalDirectory directory;
    private final Layout layout;

    Launches(LocalDirectory directory, Layout layout) {
        this.directory = directory;
        this.layout = layout;
    }

    List<String> prepare(String process) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-XX:+UseSerialGC", "-Xms96m", "-Xmx1g", "-XX:-UsePerfData"));
        // Native libraries are unpacked here, so a killed process leaves nothing outside its directory.
        Path scratch = directory.home(process).resolve("tmp");
        Directories.delete(scratch);
        Files.createDirectories(scratch);
        arguments.addAll(
                List.of("-Djava.io.tmpdir=tmp", "-Dfile.encoding=UTF-8", "--enable-native-access=ALL-UNNAMED"));
        String ownOptions = System.getenv().getOrDefault("SOTTO_JAVA_OPTIONS", "");
        if (!ownOptions.contains("-XX:TieredStopAtLevel=")) {
            arguments.addAll(compilerOptions(process));
        }
        Arrays.stream(ownOptions.split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(arguments::add);
        if (process.equals(Layout.KAFKA)) {
            store(process, BROKER_SETTINGS, brokerSettings());
            arguments.addAll(List.of("-jar", brokerJar(), "serve", BROKER_SETTINGS));
            arguments.addAll(LocalTopics.all(directory, layout));
        } else {
            store(process, "config/application.properties", serviceSettings(process));
            String module = layout.partyNames().contains(process) ? "party" : process;
            arguments.addAll(List.of("-jar", Installation.jar("services/" + module, "quarkus-app/quarkus-run.jar")));
        }
        return arguments;
    }

    /**
     * For their first thousands of queries, six JVMs on one machine spend more time in their optimising compilers than
     * they gain from them. So only the parties keep theirs, and only for the field arithmetic and the cryptography, unless they have many rows to read.
     */
    private List<String> compilerOptions(String process) {
        if (!layout.partyNames().contains(process)) {
            return List.of("-XX:TieredStopAtLevel=1");
        }
        if (hasMuchToLoad(layout.partyNames().indexOf(process))) {
            return List.of();
        }
        PrivateFiles.replace(directory.home(process).resolve("tmp/compiler.json"), KernelCompilation.DIRECTIVES);
        return KernelCompilation.options("tmp/compiler.json");
    }

    private boolean hasMuchToLoad(int party) {
        return layout.sources().values().stream()
                .filter(sources -> party < sources.size())
                .map(sources -> sources.get(party))
                .anyMatch(source -> source.startsWith("jdbc:") || new File(source).length() > LARGE_FILE_BYTES);
    }

    private Properties serviceSettings(String service) {
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "sotto.name",
                service,
                "sotto.identity",
                "identity.yaml",
                "sotto.roster",
                "../roster.yaml",
                "sotto.datasets",
                "../datasets",
                "kafka.bootstrap.servers",
                layout.address(Layout.KAFKA),
                "quarkus.http.host",
                Layout.HOST,
                "quarkus.http.port",
                String.valueOf(layout.port(service))));
        if (service.equals(Layout.GATEWAY)) {
            settings.put("sotto.gateway.tokens", "tokens.yaml");
        } else {
            settings.put("sotto.state.directory", "state");
        }
        int party = layout.partyNames().indexOf(service);
        if (party >= 0) {
            layout.sources().forEach((dataset, sources) -> {
                String source = party < sources.size() ? sources.get(party) : DatasetSources.NO_SOURCE;
                settings.put("sotto.party.sources.\"" + dataset + "\"", literal(source));
            });
        }
        return settings;
    }

    /** A dollar sign would start an expression. Doubling it fails after a backslash. */
    static String literal(String text) {
        return text.replace("$", "\\$");
    }

    private Properties brokerSettings() {
        String listener = "PLAINTEXT://" + layout.address(Layout.KAFKA);
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "controller.quorum.voters", "1@" + layout.address(Layout.CONTROLLER),
                "controller.listener.names", "CONTROLLER",
                "listeners", listener + ",CONTROLLER://" + layout.address(Layout.CONTROLLER),
                "advertised.listeners", listener,
                "log.dirs", "data",
                "auto.create.topics.enable", "false"));
        settings.putAll(Map.of(
                "offsets.topic.replication.factor", "1",
                "offsets.topic.num.partitions", "1",
                "group.initial.rebalance.delay.ms", "0",
                "log.cleaner.dedupe.buffer.size", "2097152",
                "log.retention.check.interval.ms", "10000",
                "log.segment.delete.delay.ms", "5000",
                "num.network.threads", "2",
                "num.io.threads", "2",
                "socket.send.buffer.bytes", "-1",
                "socket.receive.buffer.bytes", "-1"));
        return settings;
    }

    /** An operator's {@code overrides.properties} in the process's directory has the last word. */
    private void store(String process, String file, Properties settings) throws IOException {
        Path overrides = directory.home(process).resolve("overrides.properties");
        if (Files.exists(overrides)) {
            settings.load(new StringReader(Files.readString(overrides)));
        }
        StringWriter text = new StringWriter();
        settings.store(text, "Written at each start. Put changes in overrides.properties.");
        PrivateFiles.replace(directory.home(process).resolve(file), text.toString());
    }

    static String brokerJar() {
        return Installation.jar("tools/broker", "broker.jar");
    }
}
