package io.sotto.system.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sotto.cli.Sotto;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The names that users' programs can rely on, as a built checkout has them. */
record PromisedNames(Path checkout) {
    private static final String MAPPING = "io.smallrye.config.ConfigMapping";
    private static final String RENAMED = "io.smallrye.config.WithName";

    /** As the first release had them. */
    static List<String> recorded(String list) throws IOException {
        return Files.readAllLines(ReleasedState.RECORDED.resolve("promised/" + list + ".txt"));
    }

    /** The path of every field, with no mark for arrays. */
    static Stream<String> paths(JsonNode node) {
        return node.isArray()
                ? node.valueStream().flatMap(PromisedNames::paths)
                : node.propertyStream()
                        .flatMap(field -> Stream.concat(Stream.of(""), paths(field.getValue()))
                                .map(below -> "/" + field.getKey() + below));
    }

    Stream<String> list(String name) throws IOException {
        return switch (name) {
            case "flags" -> flags(new CommandLine(Sotto.class));
            case "routes" -> routes();
            case "settings" -> settings();
            case "chart-values" -> Stream.concat(chartValues("party"), chartValues("coordinator"));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Stream<String> flags(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        return Stream.concat(
                command.getCommandSpec().optionsMap().keySet().stream().map(flag -> name + " " + flag),
                command.getSubcommands().values().stream().flatMap(PromisedNames::flags));
    }

    private Stream<String> routes() throws IOException {
        JsonNode api = read("services/query-gateway/src/main/resources/META-INF/openapi.yaml");
        Stream<String> routes = api.path("paths")
                .propertyStream()
                .flatMap(route -> route.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + route.getKey()))
                .filter(route -> !route.startsWith("PARAMETERS"));
        return Stream.concat(routes, declared(api.at("/components/schemas")));
    }

    private Stream<String> chartValues(String chart) throws IOException {
        return Stream.of(
                        paths(read("helm/" + chart + "/values.yaml")),
                        declared(read("helm/" + chart + "/values.schema.json")))
                .flatMap(values -> values.map(value -> chart + " " + value));
    }

    /** The fields that a JSON schema names. */
    private static Stream<String> declared(JsonNode schema) {
        return paths(schema)
                .filter(path -> path.matches(".*/properties/[^/]+"))
                .map(path -> path.replace("/properties/", "/"));
    }

    private Stream<String> settings() throws IOException {
        try (Stream<Path> built =
                Files.find(checkout.resolve("services"), 4, (path, about) -> path.endsWith("target/classes"))) {
            return new ClassFileImporter()
                    .importPaths(built.toList()).stream()
                            .filter(type -> type.isAnnotatedWith(MAPPING))
                            .flatMap(type -> settings(
                                    type.getAnnotationOfType(MAPPING)
                                            .get("prefix")
                                            .orElseThrow()
                                            .toString(),
                                    type));
        }
    }

    private static Stream<String> settings(String prefix, JavaClass group) {
        return group.getMethods().stream().flatMap(method -> {
            String name = prefix + "." + nameOf(method);
            return Stream.concat(
                    Stream.of(name),
                    method.getReturnType().getAllInvolvedRawTypes().stream()
                            .filter(type -> type.isInterface() && type.getName().startsWith("io.sotto."))
                            .flatMap(inner -> settings(name, inner)));
        });
    }

    private static String nameOf(JavaMethod method) {
        return method.tryGetAnnotationOfType(RENAMED)
                .map(renamed -> renamed.get("value").orElseThrow().toString())
                .orElse(method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT));
    }

    private JsonNode read(String file) throws IOException {
        return (file.endsWith(".json") ? Json.MAPPER : new YAMLMapper())
                .readTree(checkout.resolve(file).toFile());
    }
}
