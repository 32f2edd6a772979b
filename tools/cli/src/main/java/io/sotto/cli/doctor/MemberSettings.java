package io.sotto.cli.doctor;

import io.smallrye.config.ConfigValue;
import io.smallrye.config.DotEnvConfigSourceProvider;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.PropertiesConfigSourceLoader;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.kafka.BrokerGuard;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** A service's settings, from the sources that it reads and in its order of precedence. */
final class MemberSettings {
    static final String FILE = "config/application.properties";

    private static final ClassLoader LOADER = MemberSettings.class.getClassLoader();
    private static final int FILE_ORDINAL = 260;
    private static final long MAX_FILE_BYTES = 2 << 20;

    private final Path workingDirectory;
    private final SmallRyeConfig config;

    /** Relative paths start at {@code workingDirectory}. The file need not exist. */
    MemberSettings(Path workingDirectory, Path file, Map<String, String> environment) {
        this.workingDirectory = workingDirectory;
        List<ConfigSource> sources = new ArrayList<>();
        sources.add(new EnvConfigSource(environment, EnvConfigSource.ORDINAL));
        sources.addAll(DotEnvConfigSourceProvider.dotEnvSources(
                workingDirectory.resolve(".env").toUri().toString(), LOADER));
        sources.addAll(read(file, FILE_ORDINAL));
        ConfigValue more = build(sources, "prod").getConfigValue("quarkus.config.locations");
        if (more.getValue() != null) {
            for (String location : more.getValue().split(",", -1)) {
                Path path = workingDirectory.resolve(location.strip().replaceFirst("^file:", ""));
                sources.addAll(read(path, more.getConfigSourceOrdinal()));
            }
        }
        String profile = build(sources, "prod")
                .getOptionalValue("quarkus.profile", String.class)
                .orElse("prod");
        this.config = build(sources, profile);
    }

    String name() {
        return required("sotto.name");
    }

    Path path(String setting) {
        return workingDirectory.resolve(required(setting));
    }

    Optional<Path> tokens() {
        return optional("sotto.gateway.tokens").map(workingDirectory::resolve);
    }

    Topics topics() {
        return optional("sotto.topic-prefix").map(Topics::new).orElse(Topics.DEFAULT);
    }

    boolean isOn(String setting) {
        return config.getOptionalValue(setting, Boolean.class).orElse(false);
    }

    KafkaSettings kafka() {
        return KafkaSettings.among(
                config.getPropertyNames(),
                name -> optional(name)
                        .map(value -> name.endsWith("store.location")
                                ? workingDirectory.resolve(value).toString()
                                : value));
    }

    BrokerGuard brokerGuard() {
        return new BrokerGuard(kafka(), config.getPropertyNames(), this::optional);
    }

    Optional<String> optional(String setting) {
        return config.getOptionalValue(setting, String.class);
    }

    private String required(String setting) {
        return optional(setting)
                .orElseThrow(() -> CommandFailure.badInput(setting + " is not set. Run this with a service's"
                        + " environment and in its working directory, or give --config FILE or --dir DIR."));
    }

    private static List<ConfigSource> read(Path file, int ordinal) {
        if (!Files.exists(file)) {
            return List.of();
        }
        if (!Files.isReadable(file) || file.toFile().length() > MAX_FILE_BYTES) {
            throw CommandFailure.badInput(
                    file + " is closed to this user, or over the limit of " + MAX_FILE_BYTES + " bytes.");
        }
        try {
            return Files.isDirectory(file) || file.toString().endsWith(".properties")
                    ? PropertiesConfigSourceLoader.inFileSystem(file.toUri().toString(), ordinal, LOADER)
                    : List.of(new PropertiesConfigSource(file.toUri().toURL(), ordinal));
        } catch (IOException | RuntimeException malformed) {
            throw CommandFailure.badInput(file + " is not a well-formed properties file.");
        }
    }

    private static SmallRyeConfig build(List<ConfigSource> sources, String profile) {
        return new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withProfile(profile)
                .withSources(sources)
                .build();
    }
}
