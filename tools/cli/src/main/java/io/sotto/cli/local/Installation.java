package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the programs that the command starts: in an unpacked archive or an image, or else in a built checkout. */
final class Installation {
    private Installation() {}

    /** {@code module} is a folder of the checkout, and {@code name} the jar's path within its build output. */
    static String jar(String module, String name) {
        Path home = Path.of(System.getProperty("sotto.home", "."));
        boolean packaged = Files.exists(home.resolve("lib/cli/sotto.jar"));
        Path jar = home.resolve(
                packaged
                        ? Path.of("lib", Path.of(module).getFileName().toString(), name)
                        : Path.of(module, "target", name));
        if (!Files.exists(jar)) {
            throw CommandFailure.failed(jar + " is missing. "
                    + (packaged
                            ? "A local federation needs the whole archive, or the image of the command."
                            : "Run Sotto through its launcher, which builds it."));
        }
        return jar.toAbsolutePath().toString();
    }
}
