package io.sotto.messaging.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes files that only their owner can read, whole or not at all. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static void replace(Path file, String text) {
        write(file, text, StandardCopyOption.ATOMIC_MOVE);
    }

    public static void create(Path file, String text) {
        if (Files.exists(file)) {
            throw new SetupException(file + " already exists, and is left as it is. Choose another path.");
        }
        write(file, text);
    }

    private static void write(Path file, String text, StandardCopyOption... options) {
        try {
            Path directory = Files.createDirectories(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()));
            // A temporary file is owner-only from its first moment.
            Path draft = Files.createTempFile(directory, ".sotto", ".tmp");
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                out.force(true);
                Files.move(draft, file, options);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw new SetupException(file + " cannot be written: " + failure);
        }
    }
}
