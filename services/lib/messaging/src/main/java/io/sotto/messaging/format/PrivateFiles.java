package io.sotto.messaging.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.function.Supplier;

/** Writes files that only their owner can read, whole or not at all. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static void replace(Path file, String text) {
        write(file, text, false, StandardCopyOption.ATOMIC_MOVE);
    }

    public static void create(Path file, String text) {
        if (Files.exists(file)) {
            throw new SetupException(file + " already exists, and is left as it is. Choose another path.");
        }
        write(file, text, false);
    }

    /**
     * Replaces an operator's file with text made under a lock, so that {@code text} can read it first. Links, owner and
     * permissions stay as they are, since a service may read it under another account.
     */
    public static synchronized void update(Path file, Supplier<String> text) {
        try {
            Path real = Files.exists(file) ? file.toRealPath() : file;
            Path lockFile = directoryOf(real).resolve("." + real.getFileName() + ".lock");
            try (FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                var unused = lock.lock();
                write(real, text.get(), Files.exists(real), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    private static void write(Path file, String text, boolean keepAccess, StandardCopyOption... options) {
        try {
            // A temporary file is owner-only from its first moment.
            Path draft = Files.createTempFile(directoryOf(file), ".sotto", ".tmp");
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                if (keepAccess) {
                    copyAccess(file, draft);
                }
                out.force(true);
                Files.move(draft, file, options);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView target = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (target != null) {
            PosixFileAttributes source = Files.readAttributes(from, PosixFileAttributes.class);
            target.setGroup(source.group());
            target.setPermissions(source.permissions());
            target.setOwner(source.owner());
        }
    }

    private static Path directoryOf(Path file) throws IOException {
        Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
        return Files.isDirectory(directory) ? directory : Files.createDirectories(directory);
    }

    private static SetupException unwritable(Path file, IOException failure) {
        return new SetupException(file + " cannot be written: " + failure);
    }
}
