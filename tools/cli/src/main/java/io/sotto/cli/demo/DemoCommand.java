package io.sotto.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.analyst.Target;
import io.sotto.cli.local.Cleanup;
import io.sotto.cli.local.Directories;
import io.sotto.cli.local.LocalAccess;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.local.LocalFederation;
import io.sotto.cli.terminal.Output;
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
@Command(name = "demo", description = "Shows Sotto at work on three made-up hospitals.")
public final class DemoCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Option(names = "--keep", description = "Leave the federation running, and print its console's address.")
    boolean keep;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Hospitals hospitals = new Hospitals();
        Truth truth = new Truth(hospitals.pooled());
        Story.introduce(output, truth);
        LocalDirectory directory = new LocalDirectory(Files.createTempDirectory("sotto-demo-"));
        Path root = directory.root();
        LocalFederation federation = new LocalFederation(directory, output::progress);
        try (Cleanup cleanup = new Cleanup(() -> remove(federation, root))) {
            LocalAccess access =
                    federation.up(List.of(hospitals.writeTo(root.resolve("data"))), Optional.empty(), Optional.empty());
            ObjectNode record = new Story(Target.local(directory), output, truth).tell();
            if (keep) {
                cleanup.cancel();
                record.put("dir", root.toString())
                        .put("gateway", access.gateway())
                        .put("console", NextSteps.console(access));
            }
            output.result(record, () -> keep ? NextSteps.whileRunning(root, access) : NextSteps.afterStopping());
            return 0;
        }
    }

    private void remove(LocalFederation federation, Path root) {

        try {
            federation.kill();
            Directories.delete(root);
        } catch (IOException failure) {
            output.progress(root + " could not be removed: " + failure);
        }
    }
}
