package io.sotto.cli.model;

import io.sotto.cli.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a whole file, unless it is so large that it must be the wrong one. */
final class SmallFile {
    private SmallFile() {}

    static byte[] read(Path file, int maxMebibytes) {
        int maxBytes = maxMebibytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw CommandFailure.badInput(
                        file + ": over the limit of " + maxMebibytes + " MiB. Is this a data file instead?");
            }
            return bytes;
        } catch (NoSuchFileException missing) {
            throw CommandFailure.badInput(file + ": no such file.");
        } catch (IOException unreadable) {
            throw CommandFailure.badInput(file + ": cannot be read: " + unreadable.getMessage());
        }
    }
}
