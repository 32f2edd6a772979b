package io.sotto.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.Output;
import io.sotto.cli.analyst.Target;
import io.sotto.cli.local.Directories;
import io.sotto.cli.local.LocalAccess;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.local.LocalFederation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sotto demo}. */
@Command(
        name = "demo",
        description = "Starts a local federation on generated data, asks it a few questions, and stops it.",
        footer = {"%nExample:", "  sotto demo --keep"})
public final class DemoCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Option(names = "--keep", description = "Leave the federation running.")
    boolean keep;

    /** Guarded by this object: the federation has been removed, or is to stay. */
    private boolean settled;

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalDirectory directory = new LocalDirectory(Files.createTempDirectory("sotto-demo-"));
        Path root = directory.root();
        LocalFederation federation = new LocalFederation(directory, output::progress);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(federation, root)));
        try {
            LocalAccess access =
                    federation.up(List.of(DemoData.writeTo(root.resolve("data"))), Optional.empty(), Optional.empty());
            ObjectNode record = new Story(Target.local(directory), output).tell();
            if (keep) {
                synchronized (this) {
                    settled = true;
                }
                record.put("dir", root.toString()).put("gateway", access.gateway());
            }
            output.result(record, () -> keep ? nextSteps(root, access) : List.of());
            return 0;
        } finally {
            remove(federation, root);
        }
    }

    private static List<String> nextSteps(Path root, LocalAccess access) {
        return List.of(
                "",
                "The federation is still running. Ask it something, and stop it when you are done:",
                "  sotto query --dir '" + root + "' 'SELECT sex, AVG(age) FROM stays GROUP BY sex' --epsilon 0.5",
                "  sotto local down --dir '" + root + "'",
                "Its gateway is at " + access.gateway());
    }

    private synchronized void remove(LocalFederation federation, Path root) {
        if (!settled) {
            settled = true;
            try {
                federation.kill();
                Directories.delete(root);
            } catch (IOException failure) {
                output.progress(root + " could not be removed: " + failure);
            }
        }
    }
}
