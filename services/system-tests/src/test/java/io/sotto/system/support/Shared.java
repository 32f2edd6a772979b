package io.sotto.system.support;

import io.sotto.cli.local.Directories;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The three-party federation that most tests share, since starting one takes a while. Tests leave it running. */
public final class Shared {
    private static Federation federation;
    private static Path data;

    private Shared() {}

    public static synchronized Federation federation() {
        if (federation == null) {
            try {
                start();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return federation;
    }

    /** The directory of its data files. */
    public static synchronized Path data() {
        return data;
    }

    private static void start() throws IOException {
        // Characters that a shell, a URL or a settings file would take for its own.
        Path root = Cli.HOME.resolve("services/system-tests/target/shared ${federation} #1=%20");
        Directories.delete(root);
        data = Files.createDirectories(root.resolve("data"));
        List<String> datasets = new ArrayList<>(List.of(
                Samples.write(data, "people", Samples.ROOMY, 3),
                Samples.write(data, "pair", Samples.ROOMY, 2),
                Samples.write(data, "changing", Samples.ROOMY, 3),
                Samples.write(data, "tight", "{epsilon: 1, delta: 1e-6}", 3),
                Samples.write(data, "raced", "{epsilon: 1, delta: 1e-6}", 3)));
        if (Samples.hasPublicData()) {
            datasets.add(Samples.writeAdult(data));
        }
        Federation starting = new Federation(root.resolve("federation"));
        federation = starting.up(datasets);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                starting.close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }));
    }
}
