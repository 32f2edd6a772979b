package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Where each file of a local federation is. */
public record LocalDirectory(Path root) {
    public LocalDirectory {
        root = root.toAbsolutePath().normalize();
    }

    public LocalAccess access() {
        return readAccess().orElseThrow(this::noFederation);
    }

    /** This directory, or a failure if it holds no federation. */
    public LocalDirectory existing() {
        if (!Files.exists(layoutFile())) {
            throw noFederation();
        }
        return this;
    }

    /** The working directory of one process. */
    public Path home(String process) {
        return root.resolve(process);
    }

    public Path state(String service) {
        return home(service).resolve("state");
    }

    public Path log(String process) {
        return home(process).resolve("output.log");
    }

    public Path roster() {
        return root.resolve("roster.yaml");
    }

    public Path tokens() {
        return home(Layout.GATEWAY).resolve("tokens.yaml");
    }

    Path datasets() {
        return root.resolve("datasets");
    }

    Path datasetFile(String name) {
        return datasets().resolve(name.toLowerCase(Locale.ROOT) + ".yaml");
    }

    Path layoutFile() {
        return root.resolve("federation.yaml");
    }

    Path accessFile() {
        return root.resolve("local.json");
    }

    Optional<Layout> readLayout() {
        return Optional.of(layoutFile())
                .filter(Files::exists)
                .map(file -> YamlFile.read(file, "local federation's file", Layout.class));
    }

    Optional<LocalAccess> readAccess() {
        try {
            return Files.exists(accessFile())
                    ? Optional.of(Json.read(Files.readString(accessFile()), LocalAccess.class))
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException unreadable) {
            throw CommandFailure.badInput(accessFile() + " cannot be read. Delete it, and run 'sotto local down' and"
                    + " 'sotto local up' to write it again with a new token.");
        }
    }

    CommandFailure noFederation() {
        return CommandFailure.badInput("There is no local federation in " + root
                + ". Start one with 'sotto local up --dir DIR --dataset F.yaml=a.csv,b.csv,c.csv'.");
    }
}
