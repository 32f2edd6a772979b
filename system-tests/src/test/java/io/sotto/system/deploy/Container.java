package io.sotto.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An image's files in a directory, and its commands as plain processes. Paths move under that directory and addresses to
 * loopback; nothing else changes. Under root, the commands run as the container's user, who cannot write to the image.
 */
final class Container implements AutoCloseable {
    private static final boolean CAN_CHANGE_USER =
            System.getProperty("user.name").equals("root") && Files.exists(Path.of("/usr/bin/setpriv"));
    private static final Pattern TOP_DIRECTORY = Pattern.compile("(?<![\\w/.:-])/\\w+");

    /** Outside the ranges of the local federation and of outgoing connections. */
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(15_000);

    final Image image;
    final Map<String, String> environment;
    final int port;
    String user;

    private final Path root;
    private final Map<String, String> addresses;
    private final List<Process> processes = new ArrayList<>();

    /** {@code addresses} maps each {@code HOST:PORT} of the real network. */
    Container(Image image, Path root, int port, Map<String, String> addresses) throws IOException {
        this.image = image;
        this.root = root;
        this.port = port;
        this.addresses = addresses;
        this.environment = new HashMap<>(image.environment);
        this.user = image.user;
        image.stage(root);
    }

    /** Lets the containers' user into a temporary directory. */
    static Path opened(Path scratch) throws IOException {
        return Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    static int freePort() throws IOException {
        while (true) {
            try (var socket = new ServerSocket(NEXT_PORT.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (BindException taken) {
                assertThat(NEXT_PORT).hasValueLessThan(20_000);
            }
        }
    }

    /** Where a path of the container is. Its parent exists. */
    Path path(String inside) throws IOException {
        Path path = Path.of(root + inside);
        Files.createDirectories(path.getParent());
        return path;
    }

    /** Gives a file or a directory to the container's user ({@code uid}) or to its group ({@code gid}). */
    Path give(Path path, String id) throws IOException {
        if (CAN_CHANGE_USER) {
            Files.setAttribute(path, "unix:" + id, Integer.valueOf(user.split(":", -1)[id.equals("uid") ? 0 : 1]));
        }
        return path;
    }

    /** Settings as they must read here. Call it once all volumes are mounted. */
    String mapped(String text) {
        String moved = TOP_DIRECTORY
                .matcher(text)
                .replaceAll(top -> Matcher.quoteReplacement(
                        Files.exists(Path.of(root + top.group())) ? root + top.group() : top.group()));
        for (Map.Entry<String, String> address : addresses.entrySet()) {
            moved = moved.replace(address.getKey(), address.getValue());
        }
        return moved;
    }

    Process start(List<String> command) throws IOException {
        return start(command, root.resolve("output.log"));
    }

    /** Runs a further command in it to its end, as {@code kubectl exec} does. Gives what it printed, if it succeeded. */
    String run(List<String> command) {
        try {
            Path output = Files.createTempFile(root, "run", ".log");
            Process process = start(command, output);
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    /** Throws, with the log, if what {@link #start} began has ended. */
    void requireRunning() {
        if (!processes.get(0).isAlive()) {
            throw new IllegalStateException(root.getFileName() + " has ended:\n" + log());
        }
    }

    String log() {
        try {
            return Files.readString(root.resolve("output.log"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Process start(List<String> command, Path output) throws IOException {
        String[] ids = user.split(":", -1);
        // env looks for the program on the container's PATH.
        Stream<String> launcher = CAN_CHANGE_USER
                ? Stream.of("setpriv", "--reuid=" + ids[0], "--regid=" + ids[1], "--clear-groups", "env")
                : Stream.of("env");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(launcher, command.stream().map(this::mapped))
                                .toList())
                .directory(Path.of(root + image.workingDirectory).toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        Map<String, String> variables = builder.environment();
        variables.clear();
        environment.forEach((name, value) -> variables.put(name, mapped(value)));
        variables.replace("QUARKUS_HTTP_HOST", "127.0.0.1");
        variables.replace("QUARKUS_HTTP_PORT", String.valueOf(port));
        // What the base image and the engine set.
        String javaHome = System.getProperty("java.home");
        variables.putAll(Map.of("JAVA_HOME", javaHome, "HOME", root.toString()));
        variables.put("PATH", variables.get("PATH").replace("$PATH", javaHome + "/bin:/usr/bin:/bin"));
        Process process = builder.start();
        processes.add(process);
        return process;
    }
}
