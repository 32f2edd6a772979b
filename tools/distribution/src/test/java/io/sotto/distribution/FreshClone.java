package io.sotto.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the last commit once more, so it runs only when named with {@code -Dtest=FreshClone}. */
class FreshClone {
    @Test
    void buildsAndRunsTheDemoInAFolderWithASpace(@TempDir Path scratch) throws IOException, InterruptedException {
        Shell shell = new Shell(scratch);
        Path clone = scratch.resolve("my projects/sotto");
        shell.run("git", "clone", Shell.CHECKOUT.toUri(), clone);

        assertThat(shell.run(clone.resolve("sotto"), "demo")).contains("Building Sotto", "Cardiology", "remaining");
    }
}
