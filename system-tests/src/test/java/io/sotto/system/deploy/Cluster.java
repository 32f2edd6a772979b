package io.sotto.system.deploy;

import static io.sotto.system.deploy.StrictTypes.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Does with rendered workloads what a kubelet would: mounts their volumes, sets their variables, starts and probes them. */
final class Cluster implements AutoCloseable {
    record Pod(Container container, Process process, JsonNode spec) {
        String url() {
            return "http://127.0.0.1:" + container.port;
        }

        void awaitProbes() {
            for (String probe : List.of("startupProbe", "readinessProbe", "livenessProbe")) {
                JsonNode get = spec.path(probe).path("httpGet");
                assertThat(get.path("port")).isEqualTo(spec.at("/ports/0/name"));
                Eventually.holds(() -> assertThat(statusOf(get.path("path").asText()))
                        .as("%s\n%s", probe, container.log())
                        .isEqualTo(200));
            }
        }

        private int statusOf(String path) {
            container.requireRunning();
            try {
                return Federation.fetch(url() + path).status();
            } catch (UncheckedIOException notListening) {
                return 0;
            }
        }
    }

    /** What operators made before they installed anything: by name, the files of each Secret and ConfigMap. */
    final Map<String, Map<String, String>> existing = new HashMap<>();

    private final Path root;
    private final List<Container> containers = new ArrayList<>();

    Cluster(Path root) {
        this.root = root;
    }

    Path claim(String name) throws IOException {
        return Files.createDirectories(root.resolve("claims").resolve(name));
    }

    Pod start(Release release, JsonNode workload) throws IOException {
        JsonNode pod = workload.at("/spec/template/spec");
        JsonNode spec = pod.at("/containers/0");
        Image image = Image.of(spec.path("image").asText().replaceAll(".*/|:.*", ""));
        assertThat(spec.at("/ports/0/containerPort").asText()).isEqualTo(image.environment.get("QUARKUS_HTTP_PORT"));
        assertThat(image.environment).containsEntry("QUARKUS_HTTP_HOST", "0.0.0.0");
        Path home = root.resolve(Release.nameOf(workload) + "-" + containers.size());
        Container container = new Container(image, home, Container.freePort(), Map.of());
        containers.add(container);
        container.user = pod.at("/securityContext/runAsUser") + ":" + pod.at("/securityContext/fsGroup");
        for (JsonNode variable : spec.path("env")) {
            container.environment.put(variable.path("name").asText(), valueOf(release, variable));
        }
        for (JsonNode mount : spec.path("volumeMounts")) {
            container.path(mount.path("mountPath").asText() + "/.");
        }
        for (JsonNode mount : spec.path("volumeMounts")) {
            mount(release, workload, mount, container);
        }
        List<String> command = new ArrayList<>(spec.has("command") ? texts(spec.path("command")) : image.entrypoint);
        command.addAll(spec.has("args") ? texts(spec.path("args")) : image.arguments);
        return new Pod(container, container.start(command), spec);
    }

    @Override
    public void close() {
        containers.forEach(Container::close);
    }

    private String valueOf(Release release, JsonNode variable) {
        JsonNode source = variable.at("/valueFrom/configMapKeyRef");
        return source.isMissingNode()
                ? variable.path("value").asText().replace("$$", "$")
                : Objects.requireNonNull(
                        filesOf(release, source).get(source.path("key").asText()), source.toString());
    }

    private void mount(Release release, JsonNode workload, JsonNode mount, Container container) throws IOException {
        Path point = container.path(mount.path("mountPath").asText());
        JsonNode volume = Stream.concat(
                        workload.at("/spec/template/spec/volumes").valueStream(),
                        workload.at("/spec/volumeClaimTemplates").valueStream().map(claim -> claim.path("metadata")))
                .filter(candidate -> candidate.path("name").equals(mount.path("name")))
                .findFirst()
                .orElseThrow();
        Map<String, String> files = new HashMap<>();
        if (volume.has("configMap")) {
            files.putAll(filesOf(release, volume.path("configMap")));
            files.computeIfPresent("application.properties", (name, text) -> container.mapped(text));
            project(files, 0644, point, container);
        } else if (volume.has("projected")) {
            volume.at("/projected/sources").forEach(source -> files.putAll(filesOf(release, source.path("secret"))));
            project(files, volume.at("/projected/defaultMode").intValue(), point, container);
        } else {
            if (volume.has("persistentVolumeClaim")) {
                Files.delete(point);
                Files.createSymbolicLink(
                        point,
                        claim(volume.at("/persistentVolumeClaim/claimName").asText()));
            }
            if (!mount.path("readOnly").booleanValue()) {
                Files.setPosixFilePermissions(
                        container.give(point, "gid"), PosixFilePermissions.fromString("rwxrwx---"));
            }
        }
    }

    private Map<String, String> filesOf(Release release, JsonNode source) {
        String name = source.path("name").asText();
        Map<String, String> data = new HashMap<>(existing.getOrDefault(name, Map.of()));
        if (data.isEmpty()) {
            release.named("ConfigMap", name).path("data").forEachEntry((key, text) -> data.put(key, text.asText()));
        }
        Map<String, String> chosen = new HashMap<>();
        for (JsonNode item : source.path("items")) {
            chosen.put(
                    item.path("path").asText(),
                    Objects.requireNonNull(data.get(item.path("key").asText()), name + " lacks " + item));
        }
        return source.has("items") ? chosen : data;
    }

    /** The kubelet's layout: each file is a link through {@code ..data}, and belongs to root and the pod's group. */
    private static void project(Map<String, String> files, int mode, Path point, Container container)
            throws IOException {
        Path version = Files.createDirectory(point.resolve("..2030_01_31_00_00_00.1"));
        Files.createSymbolicLink(point.resolve("..data"), version.getFileName());
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path real = Files.writeString(version.resolve(file.getKey()), file.getValue());
            Files.setAttribute(container.give(real, "gid"), "unix:mode", mode);
            Files.createSymbolicLink(point.resolve(file.getKey()), Path.of("..data", file.getKey()));
        }
    }
}
