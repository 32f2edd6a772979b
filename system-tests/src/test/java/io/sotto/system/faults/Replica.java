package io.sotto.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A second process of a running service, with its identity and settings, on a port of its own. */
final class Replica implements AutoCloseable {
    private final int port;
    private final Process process;

    Replica(Federation federation, String service) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ProcessHandle.Info original = federation.process(service).info();
        Path scratch = Files.createDirectories(federation.directory.home(service + "-replica"));
        List<String> command =
                new ArrayList<>(List.of(original.command().orElseThrow(), "-Dquarkus.http.port=" + port));
        if (!service.equals(FaultyFederation.GATEWAY)) {
            command.add("-Dsotto.state.directory=" + scratch.resolve("state"));
        }
        // Without its mark, which would have the local federation take it for its own.
        Arrays.stream(original.arguments().orElseThrow())
                .filter(argument -> !argument.startsWith("-Dlocal.federation"))
                .map(argument -> argument.startsWith("-Djava.io.tmpdir") ? "-Djava.io.tmpdir=" + scratch : argument)
                .forEach(command::add);
        process = new ProcessBuilder(command)
                .directory(federation.directory.home(service).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        scratch.resolve("output.log").toFile()))
                .start();
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    void awaitReady() {
        Eventually.holds(() -> assertThatCode(() -> assertThat(
                                Federation.fetch(url() + "/q/health/ready").status())
                        .isEqualTo(200))
                .doesNotThrowAnyException());
    }

    @Override
    public void close() {
        process.destroyForcibly();
        process.onExit().join();
    }
}
