package io.sotto.table;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;

/** Where DuckDB may put rows that do not fit in memory. */
final class SpillDirectories {
    private static final String THIS_PROCESS = UUID.randomUUID().toString();

    private SpillDirectories() {}

    /** A new name under a directory that only its owner can enter. Clears what a killed party left there. */
    static synchronized Path next(Path stateDirectory) throws IOException {
        Path root = Files.createDirectories(stateDirectory.resolve("spill"));
        if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
        }
        try (Stream<Path> directories = Files.list(root)) {
            for (Path directory : directories.toList()) {
                if (!root.relativize(directory).toString().startsWith(THIS_PROCESS)) {
                    delete(directory);
                }
            }
        }
        return root.resolve(THIS_PROCESS + "-" + UUID.randomUUID()).toAbsolutePath();
    }

    private static void delete(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
