package io.sotto.benchmarks.cluster;

import io.sotto.benchmarks.workload.Task;
import io.sotto.cli.local.Cleanup;
import io.sotto.cli.local.Directories;
import io.sotto.cli.local.KernelCompilation;
import io.sotto.core.sharing.Committee;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Identity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A broker and parties, each a process, with their files in a temporary directory. */
public final class Cluster implements AutoCloseable {
    private final Path directory;
    private final List<String> partyOptions;
    private final Broker broker;
    private final List<Jvm> processes = new CopyOnWriteArrayList<>();
    private final List<String> keys = new ArrayList<>();
    private final CompletableFuture<Void> firstFailure = new CompletableFuture<>();
    private final ExecutorService listener = Executors.newSingleThreadExecutor();
    private final Cleanup cleanup;
    private int parties;
    private long seed;

    /** Starts the broker. */
    public Cluster(Jit jit) throws IOException {
        this.directory = Files.createTempDirectory("sotto-benchmark");
        this.partyOptions = jit.partyOptions();
        this.cleanup = new Cleanup(this::remove);
        Files.writeString(directory.resolve(Jit.DIRECTIVES_FILE), KernelCompilation.DIRECTIVES);
        this.broker = Broker.start(directory, jit.brokerOptions());
        watch(broker.process());
    }

    /** Later runs have this many parties. Processes are kept, and so stay warm. */
    public void resize(int size) throws IOException {
        parties = new Committee(size).size();
        for (int party = keys.size(); party < parties; party++) {
            List<String> program = List.of("-cp", classPath(), PartyProcess.class.getName(), String.valueOf(party));
            watch(new Jvm(Order.partyName(party), directory, partyOptions, program));
        }
        keys.addAll(hear(active().subList(Math.min(keys.size(), parties), parties)));
        ask(Order.JOIN
                + Json.write(new Order.Join(
                        broker.address(), broker.process().pid(), keys.subList(0, parties), unusedKey(), unusedKey())));
    }

    /** One run on new inputs, with new keys. Throws if it fails, or if its result is wrong. */
    public Sample run(Task task, int size, int rttMillis) {
        Order.Run order = new Order.Run(AttemptId.random(), task.toString(), size, ++seed, rttMillis);
        List<Sample> own = ask(Order.RUN + Json.write(order)).stream()
                .map(line -> Json.read(line, Sample.class))
                .toList();
        return new Sample(
                each(own, Sample::seconds).max().orElseThrow(),
                each(own, Sample::cpuSeconds).sum(),
                each(own, Sample::brokerCpuSeconds).average().orElseThrow(),
                own.get(0).rounds(),
                each(own, Sample::bytes).average().orElseThrow(),
                own.stream().mapToLong(Sample::mostBytes).max().orElseThrow(),
                own.get(0).error(),
                each(own, Sample::compilerSeconds).sum());
    }

    @Override
    public void close() throws IOException {
        cleanup.close();
    }

    private void remove() throws IOException {
        firstFailure.completeExceptionally(new IllegalStateException("the benchmark was stopped"));
        processes.forEach(Jvm::kill);
        listener.shutdownNow();
        Directories.delete(directory);
    }

    private void watch(Jvm process) {
        processes.add(process);
        process.whenGone(() -> firstFailure.completeExceptionally(process.failure()));
    }

    /** The first process is the broker. */
    private List<Jvm> active() {
        return List.copyOf(processes.subList(1, 1 + parties));
    }

    private List<String> ask(String order) {
        active().forEach(party -> party.tell(order));
        return hear(active());
    }

    /** If one process ends, the others would wait for it until their deadline. */
    private List<String> hear(List<Jvm> speakers) {
        CompletableFuture<List<String>> lines = CompletableFuture.supplyAsync(
                () -> speakers.stream().map(Jvm::hear).toList(), listener);
        try {
            CompletableFuture.anyOf(lines, firstFailure).join();
            return lines.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private static DoubleStream each(List<Sample> samples, ToDoubleFunction<Sample> figure) {
        return samples.stream().mapToDouble(figure);
    }

    /** A roster must name a gateway and an accountant. */
    private static String unusedKey() {
        return Identity.generate().publicKeys().toString();
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
