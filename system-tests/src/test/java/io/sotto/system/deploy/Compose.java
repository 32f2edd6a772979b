package io.sotto.system.deploy;

import static io.sotto.system.deploy.StrictTypes.texts;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.system.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** Does with the Compose file's own images what an engine would. */
final class Compose implements AutoCloseable {
    static final Path FILE = Cli.HOME.resolve("docker/compose.yaml");

    /** From each {@code HOST:PORT} of the file's network. */
    final Map<String, String> addresses = new HashMap<>();

    final JsonNode services;

    private final Path root;
    private final List<Container> containers = new ArrayList<>();

    Compose(Path root, Set<String> listeners) throws IOException {
        this.root = root;
        LoaderOptions strict = new LoaderOptions();
        strict.setAllowDuplicateKeys(false);
        // Jackson does not follow anchors. In a Compose file, $$ is one dollar sign.
        Object file = new Yaml(new SafeConstructor(strict))
                .load(Files.readString(FILE).replace("$$", "$"));
        this.services = StrictTypes.YAML.valueToTree(file).path("services");
        for (String listener : listeners) {
            addresses.put(listener, "127.0.0.1:" + Container.freePort());
        }
    }

    Path volume(String name) throws IOException {
        return Files.createDirectories(root.resolve("volumes").resolve(name));
    }

    /** What a service has at this path: a file of the checkout, or of a volume. */
    Path mountedAt(String service, String path) throws IOException {
        for (String[] mount : mountsOf(service)) {
            if (path.startsWith(mount[1])) {
                Path source = mount[0].startsWith(".") ? FILE.resolveSibling(mount[0]) : volume(mount[0]);
                return Path.of(source + path.substring(mount[1].length()));
            }
        }
        throw new AssertionError(service + " has nothing at " + path);
    }

    /** Each is a source and a target. */
    private List<String[]> mountsOf(String service) {
        return texts(services.path(service).path("volumes")).stream()
                .map(mount -> mount.split(":", -1))
                .toList();
    }

    Container create(String name) throws IOException {
        JsonNode service = services.path(name);
        int port = Integer.parseInt(addresses.getOrDefault(name + ":8080", ":0").split(":", -1)[1]);
        Image image = Image.of(service.at("/build/target").asText());
        Container container = new Container(image, root.resolve(name + "-" + containers.size()), port, addresses);
        containers.add(container);
        container.user = service.path("user").asText(image.user);
        service.path("environment").forEachEntry((key, value) -> container.environment.put(key, value.asText()));
        for (String tmpfs : texts(service.path("tmpfs"))) {
            container.give(Files.createDirectories(container.path(tmpfs.split(":", -1)[0])), "uid");
        }
        List<String[]> mounts = mountsOf(name);
        for (String[] mount : mounts) {
            Path point = container.path(mount[1]);
            if (!mount[0].startsWith(".")) {
                Path volume = volume(mount[0]);
                // An empty volume takes the owner of the image's directory.
                if (mount[1].equals("/var/lib/sotto") && volume.toFile().list().length == 0) {
                    container.give(volume, "uid");
                }
                Files.deleteIfExists(point);
                Files.createSymbolicLink(point, volume);
            }
        }
        for (String[] mount : mounts) {
            if (mount[0].startsWith(".")) {
                Files.writeString(
                        container.path(mount[1]), container.mapped(Files.readString(FILE.resolveSibling(mount[0]))));
            }
        }
        return container;
    }

    /** What the service runs, with {@code arguments} in place of its own if there are any. */
    List<String> command(String name, Container container, String... arguments) {
        JsonNode service = services.path(name);
        List<String> command = new ArrayList<>(
                service.has("entrypoint") ? texts(service.path("entrypoint")) : container.image.entrypoint);
        command.addAll(arguments.length > 0 ? List.of(arguments) : texts(service.path("command")));
        return command;
    }

    Container up(String name) throws IOException {
        Container container = create(name);
        container.start(command(name, container));
        return container;
    }

    String run(String name, String... arguments) throws IOException {
        Container container = create(name);
        return container.run(command(name, container, arguments));
    }

    @Override
    public void close() {
        containers.forEach(Container::close);
    }
}
