package io.sotto.benchmarks.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A child process that is spoken to in lines, with its errors in a file. */
final class Jvm {
    private static final int LINES_OF_A_FAILURE = 10;

    private final String name;
    private final Path log;
    private final Process process;
    private final BufferedReader replies;
    private final Writer orders;

    Jvm(String name, Path directory, List<String> options, List<String> program) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of("-Djava.io.tmpdir=.", "-XX:-UsePerfData", "-XX:+DisplayVMOutputToStderr"));
        command.addAll(options);
        command.addAll(program);
        this.name = name;
        this.log = directory.resolve(name + ".log");
        this.process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectError(log.toFile())
                .start();
        this.replies = process.inputReader(StandardCharsets.UTF_8);
        this.orders = process.outputWriter(StandardCharsets.UTF_8);
    }

    long pid() {
        return process.pid();
    }

    void tell(String line) {
        try {
            orders.write(line + "\n");
            orders.flush();
        } catch (IOException gone) {
            throw failure();
        }
    }

    String hear() {
        try {
            String line = replies.readLine();
            if (line == null) {
                throw failure();
            }
            return line;
        } catch (IOException gone) {
            throw failure();
        }
    }

    /** Runs the action when the process ends. */
    void whenGone(Runnable action) {
        var unused = process.onExit().thenRun(action);
    }

    /** With the end of what the process last complained of. */
    IllegalStateException failure() {
        try {
            List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
            return new IllegalStateException(name + " stopped:\n"
                    + String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_OF_A_FAILURE), lines.size())));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }
}
