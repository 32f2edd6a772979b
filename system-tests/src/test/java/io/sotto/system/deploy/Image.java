package io.sotto.system.deploy;

import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What a target of the Dockerfile adds to its base, which is a Linux with Java. */
final class Image {
    record Copy(String source, String target) {}

    final List<Copy> copies = new ArrayList<>();
    final Map<String, String> environment = new HashMap<>();
    String user = "0:0";
    String workingDirectory = "/";
    List<String> entrypoint = List.of();
    List<String> arguments = List.of();

    private Image() {}

    static Image of(String target) throws IOException {
        Map<String, List<String>> stages = new LinkedHashMap<>();
        List<String> stage = new ArrayList<>();
        for (String line : Files.readAllLines(Cli.HOME.resolve("docker/Dockerfile"))) {
            String[] words = line.split(" ", -1);
            if (words[0].equals("FROM")) {
                stage = new ArrayList<>(stages.getOrDefault(words[1], List.of()));
                stages.put(words[3], stage);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                stage.add(line);
            }
        }
        Image image = new Image();
        Objects.requireNonNull(stages.get(target), "no target " + target).forEach(image::apply);
        return image;
    }

    /** Lays its files out under {@code root}. */
    void stage(Path root) throws IOException {
        Files.createDirectories(Path.of(root + workingDirectory));
        for (Copy copy : copies) {
            Path source = Cli.HOME.resolve(copy.source());
            Path target = Path.of(root + copy.target());
            if (Files.isRegularFile(source) && copy.target().endsWith("/")) {
                target = target.resolve(source.getFileName());
            }
            try (Stream<Path> files = Files.walk(source)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    place(file, target.resolve(source.relativize(file)));
                }
            }
        }
    }

    private static void place(Path file, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        // A link saves copying hundreds of megabytes.
        if (file.toString().endsWith(".jar")
                && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)
                && Files.getAttribute(file, "unix:dev").equals(Files.getAttribute(target.getParent(), "unix:dev"))) {
            Files.createLink(target, file);
        } else {
            Files.setPosixFilePermissions(Files.copy(file, target), PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private void apply(String line) {
        String[] parts = line.split(" ", 2);
        List<String> words = List.of(parts[1].split(" ", -1));
        switch (parts[0]) {
            case "COPY" ->
                words.subList(0, words.size() - 1).stream()
                        .filter(word -> !word.equals("--chmod=755"))
                        .forEach(source -> copies.add(new Copy(source, words.get(words.size() - 1))));
            case "ENV" -> words.forEach(word -> environment.put(word.split("=", 2)[0], word.split("=", 2)[1]));
            case "USER" -> user = parts[1];
            case "WORKDIR" -> workingDirectory = parts[1];
            case "ENTRYPOINT" -> entrypoint = List.of(Json.read(parts[1], String[].class));
            case "CMD" -> arguments = List.of(Json.read(parts[1], String[].class));
            // The one RUN makes a mount point, which each container here gets anyway.
            case "RUN", "EXPOSE" -> {}
            default -> throw new IllegalArgumentException("These tests do not know the instruction in: " + line);
        }
    }
}
