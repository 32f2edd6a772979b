package io.sotto.cli.local;

import io.sotto.messaging.format.Countdown;
import io.sotto.messaging.format.Digests;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * The processes of one directory. Each carries a mark among its arguments, so they are found even if the command that
 * started them was killed, and a process that has taken over an old id is never touched.
 */
final class Processes {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(8);

    private final LocalDirectory directory;
    private final String mark;

    Processes(LocalDirectory directory) throws IOException {
        this.directory = directory;
        this.mark = "-Dlocal.federation.%s="
                .formatted(Digests.hex(directory.root().toRealPath().toString()).substring(0, 24));
    }

    Map<String, ProcessHandle> running() {
        Map<String, ProcessHandle> byName = new HashMap<>();
        ProcessHandle.allProcesses().forEach(process -> nameOf(process).ifPresent(name -> byName.put(name, process)));
        return byName;
    }

    Process start(String name, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA, mark + name));
        command.addAll(arguments);
        Path log = directory.log(name);
        if (Files.exists(log)) {
            Files.move(log, log.resolveSibling("output.previous.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.home(name).toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        // Variables meant for some other deployment would override the settings file.
        builder.environment().keySet().removeIf(key -> key.matches("(SOTTO|QUARKUS|KAFKA|MP_MESSAGING)_.*"));
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }

    /** Asks them to stop, and kills those that do not. Returns when all are gone. */
    void stop(Collection<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroy);
        awaitExit(processes);
        kill(processes);
    }

    void kill(Collection<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroyForcibly);
        awaitExit(processes);
    }

    private static void awaitExit(Collection<ProcessHandle> processes) {
        Countdown timeLeft = new Countdown(TIME_TO_STOP);
        // One that has ended but that nobody has reaped still counts as alive, and has no command.
        while (!timeLeft.isOver()
                && processes.stream()
                        .anyMatch(process -> process.info().command().isPresent())) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private Optional<String> nameOf(ProcessHandle process) {
        return process.info().arguments().stream()
                .flatMap(Arrays::stream)
                .limit(1)
                .filter(argument -> argument.startsWith(mark))
                .map(argument -> argument.substring(mark.length()))
                .findFirst();
    }
}
