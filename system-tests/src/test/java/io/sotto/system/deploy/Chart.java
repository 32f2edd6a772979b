package io.sotto.system.deploy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import io.sotto.system.support.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A chart with values files, for the real Helm. */
record Chart(Path path, List<String> values) {
    static final String NAMESPACE = "sotto";

    private static final String REQUIRED = """
            roster: {text: the roster}
            datasets: {files: {visits: a dataset}}
            kafka: {bootstrapServers: "kafka.example.org:9093"}
            """;

    static final Chart BARE_PARTY = new Chart(Cli.HOME.resolve("helm/party"), List.of());
    static final Chart BARE_COORDINATOR = new Chart(Cli.HOME.resolve("helm/coordinator"), List.of());

    /** With no more values than it needs. */
    static final Chart PARTY = BARE_PARTY.with(REQUIRED).with("""
            name: north
            identity: {secret: identity}
            login: {secret: login}
            sources: {visits: none}
            """);

    static final Chart COORDINATOR = BARE_COORDINATOR.with(REQUIRED).with("""
            gateway: {identity: {secret: gateway-identity}, login: {secret: gateway-login}, tokens: {secret: tokens}}
            accountant: {identity: {secret: accountant-identity}, login: {secret: accountant-login}}
            """);

    /** One more values file, which wins over the earlier ones. */
    Chart with(String yaml) {
        return new Chart(path, Stream.concat(values.stream(), Stream.of(yaml)).toList());
    }

    /** The archive that {@code helm package} makes of it, in an empty directory. */
    Chart packaged(Path directory) throws IOException {
        new Helm(path)
                .packageIt()
                .withDestination(Files.createDirectories(directory))
                .call();
        try (Stream<Path> archives = Files.list(directory)) {
            return new Chart(archives.findFirst().orElseThrow(), values);
        }
    }

    Release render() {
        return render("trial");
    }

    Release render(String release) {
        TemplateCommand template = new Helm(path)
                .template()
                .withName(release)
                .withNamespace(NAMESPACE)
                .withKubeVersion("1.25.0");
        List<Path> files = new ArrayList<>();
        try {
            for (String yaml : values) {
                Path file = Files.writeString(Files.createTempFile("values", ".yaml"), yaml);
                files.add(file);
                template.withValuesFile(file);
            }
            return new Release(StrictTypes.parse(template.call()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            files.forEach(file -> file.toFile().delete());
        }
    }
}
