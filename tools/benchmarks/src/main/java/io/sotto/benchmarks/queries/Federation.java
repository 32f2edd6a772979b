package io.sotto.benchmarks.queries;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.Cleanup;
import io.sotto.cli.local.Directories;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A local federation, started as a user would start it. Its ledgers are in the checkout, and so on a real disk. */
final class Federation implements AutoCloseable {
    /** The values of {@code sotto.party.noise-ahead}. */
    enum NoiseAhead {
        NEVER,
        BUSY,
        ALWAYS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Path HOME =
            Path.of(System.getProperty("sotto.home", ".")).toAbsolutePath();

    private final Path directory;
    private final String javaOptions;
    private final JsonNode access;
    private final Cleanup cleanup;

    Federation(People people, String javaOptions, NoiseAhead noiseAhead) throws IOException {
        this.javaOptions = javaOptions;
        directory = Files.createTempDirectory(HOME.resolve("tools/benchmarks/target"), "federation-");
        Files.writeString(
                Files.createDirectories(directory.resolve("state/party-1")).resolve("overrides.properties"),
                "sotto.party.noise-ahead=" + noiseAhead);
        access = Json.read(sotto("up", "--dataset", people.writeTo(directory)), JsonNode.class);
        cleanup = new Cleanup(() -> {
            sotto("down");
            Directories.delete(directory);
        });
    }

    Analyst analyst() {
        return new Analyst(access.path("gateway").asText(), access.path("token").asText());
    }

    @Override
    public void close() throws IOException {
        cleanup.close();
    }

    private String sotto(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(HOME.resolve("sotto").toString(), "local"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--json", "--dir", directory.resolve("state").toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("SOTTO_JAVA_OPTIONS", javaOptions);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("sotto local " + arguments[0] + " failed: " + output);
        }
        return output;
    }
}
