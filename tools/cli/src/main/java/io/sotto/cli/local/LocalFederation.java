package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.core.session.CoinSource;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.identity.Roster;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Starts and stops the federation of one directory. */
public final class LocalFederation {
    private final LocalDirectory directory;
    private final Consumer<String> progress;

    /** Guarded by this object: what {@link #up} has started and must take back if it does not finish. */
    private final Map<String, Process> started = new LinkedHashMap<>();

    private boolean abandoned;

    public LocalFederation(LocalDirectory directory, Consumer<String> progress) {
        this.directory = directory;
        this.progress = progress;
    }

    public LocalAccess up(List<DatasetSources> datasets, Optional<Integer> parties, Optional<CoinSource> coins)
            throws IOException, InterruptedException {
        return up(datasets, parties, coins, Optional.empty());
    }

    /** Starts whatever is down, and returns when all is ready. On failure or Ctrl-C, stops what it started. */
    LocalAccess up(
            List<DatasetSources> datasets,
            Optional<Integer> parties,
            Optional<CoinSource> coins,
            Optional<String> broker)
            throws IOException, InterruptedException {
        if (datasets.isEmpty() && directory.readLayout().isEmpty()) {
            throw directory.noFederation();
        }
        if (Files.exists(directory.root()) && !Files.isDirectory(directory.root())) {
            throw CommandFailure.badInput(directory.root() + " is a file, and --dir takes a directory.");
        }
        Files.createDirectories(directory.root());
        try (FileChannel lock = FileChannel.open(
                directory.root().resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            var unused = lock.lock();
            Processes processes = new Processes(directory);
            Cleanup cleanup = new Cleanup(() -> abandon(processes));
            try (cleanup) {
                LocalAccess access = start(prepare(datasets, parties, coins, broker, processes), processes);
                synchronized (this) {
                    started.clear();
                }
                return access;
            }
        }
    }

    /** Stops every process, and keeps all state. Gives how many were running. */
    public int down() throws IOException {
        Layout layout = directory.readLayout().orElseThrow(directory::noFederation);
        Processes processes = new Processes(directory);
        Map<String, ProcessHandle> services = processes.running();
        int count = services.size();
        // The broker goes last, or the services would spend their time to stop looking for it.
        List<ProcessHandle> broker =
                Optional.ofNullable(services.remove(Layout.KAFKA)).stream().toList();
        processes.stop(services.values());
        processes.stop(broker);
        directory.readAccess().ifPresent(access -> writeAccess(layout, access.token(), Map.of()));
        return count;
    }

    /** For a federation whose state is about to be deleted. */
    public void kill() throws IOException {
        Processes processes = new Processes(directory);
        abandon(processes);
        processes.kill(processes.running().values());
    }

    private Layout prepare(
            List<DatasetSources> datasets,
            Optional<Integer> parties,
            Optional<CoinSource> coins,
            Optional<String> broker,
            Processes processes)
            throws IOException {
        Optional<Layout> earlier = directory.readLayout();
        Layout planned = Setup.plan(earlier, datasets, parties);
        Layout layout = broker.map(planned::withBroker).orElse(planned);
        if (earlier.isPresent()
                && coins.isPresent()
                && coins.get() != Roster.read(directory.roster()).coins()) {
            throw CommandFailure.badInput(
                    "This federation has other coins. Stop it, and change 'coins' in " + directory.roster() + ".");
        }
        if (processes.running().isEmpty()) {
            layout = layout.withFreePorts();
            new Setup(directory).write(layout, datasets, coins);
        } else if (!earlier.equals(Optional.of(layout)) || !datasets.stream().allMatch(this::isInUse)) {
            throw CommandFailure.badInput(
                    "This federation is running with other datasets or another broker. Stop it with 'sotto local down' first.");
        }
        return layout;
    }

    private boolean isInUse(DatasetSources given) {
        return DatasetFile.read(directory.datasetFile(given.dataset().name())).equals(given.dataset());
    }

    private LocalAccess start(Layout layout, Processes processes) throws IOException, InterruptedException {
        String token = new Setup(directory).token();
        if (layout.broker() != null) {
            OutsideBroker.createTopics(directory, layout, LocalTopics.all(directory, layout));
        }
        Map<String, ProcessHandle> running = new HashMap<>(processes.running());
        List<String> down = new ArrayList<>(layout.processes());
        down.removeAll(running.keySet());
        progress.accept(down.isEmpty() ? "Everything is running already." : "Starting " + String.join(", ", down));
        Launches launches = new Launches(directory, layout);
        Map<String, Process> watched;
        synchronized (this) {
            if (abandoned) {
                throw CommandFailure.failed("The start was interrupted.");
            }
            for (String name : down) {
                Process process = processes.start(name, launches.prepare(name));
                started.put(name, process);
                running.put(name, process.toHandle());
            }
            watched = new LinkedHashMap<>(started);
        }
        LocalAccess access = writeAccess(layout, token, running);
        new Readiness(directory, layout, progress).await(watched);
        return access;
    }

    private synchronized void abandon(Processes processes) {
        abandoned = true;
        processes.kill(started.values().stream().map(Process::toHandle).toList());
        started.clear();
    }

    private LocalAccess writeAccess(Layout layout, String token, Map<String, ProcessHandle> running) {
        Map<String, LocalAccess.Running> processes = new LinkedHashMap<>();
        for (String name : layout.processes()) {
            ProcessHandle process = running.get(name);
            boolean hasMetrics = process != null && !name.equals(Layout.KAFKA);
            processes.put(
                    name,
                    new LocalAccess.Running(
                            process == null ? null : process.pid(),
                            hasMetrics ? layout.url(name) + "/q/metrics" : null));
        }
        LocalAccess access = new LocalAccess(
                1,
                layout.url(Layout.GATEWAY),
                token,
                layout.address(Layout.KAFKA),
                directory.roster().toString(),
                processes);
        PrivateFiles.replace(
                directory.accessFile(), Json.MAPPER.valueToTree(access).toPrettyString() + "\n");
        return access;
    }
}
