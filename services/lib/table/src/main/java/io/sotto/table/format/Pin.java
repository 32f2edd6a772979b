package io.sotto.table.format;

import io.sotto.dataset.Dataset;
import io.sotto.table.source.Settings;
import io.sotto.table.source.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The file in which a party keeps the format of one dataset's table. */
public record Pin(Path file) {
    public static Pin of(Dataset dataset, Path stateDirectory) {
        return new Pin(stateDirectory.resolve("formats").resolve(dataset.name() + ".yaml"));
    }

    public boolean exists() {
        return Files.exists(file);
    }

    public Settings read() {
        return Settings.read(file);
    }

    /** Replaces the file in one step, so that a crash cannot leave half a format. */
    public void write(Settings settings) {
        try {
            Path directory = Files.createDirectories(file.resolveSibling("."));
            Path draft = Files.createTempFile(directory, "pin", ".tmp");
            Files.writeString(draft, settings.toYaml(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new SourceException("its format cannot be pinned in " + file + ": " + e);
        }
    }
}
