package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleTest {
    @TempDir
    Path scratch;

    @Test
    void anInterruptedStartLeavesNoProcess() throws IOException, InterruptedException {
        String dataset = Samples.write(scratch, "people", Samples.ROOMY, 3);
        Process up = Cli.launcher(scratch, "local", "up", "--dir", scratch.resolve("fed"), "--dataset", dataset)
                .start();
        List<ProcessHandle> children = childrenOf(up);
        // Ctrl-C takes the same way out of the JVM, but a build that runs in the background ignores its signal.
        Federation.signal(up.pid(), "TERM");
        assertThat(up.waitFor()).isNotZero();
        assertThat(children).noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void aFailedStartNamesItsCauseAndLeavesNoProcess() throws IOException, InterruptedException {
        String dataset = Samples.write(scratch, "people", Samples.ROOMY, 3);
        Files.writeString(scratch.resolve("people-1.csv"), "age,sex\n40,Male\n");
        Process up = Cli.launcher(scratch, "local", "up", "--dir", scratch.resolve("fed"), "--dataset", dataset)
                .start();
        List<ProcessHandle> children = childrenOf(up);
        assertThat(up.waitFor()).isEqualTo(2);
        assertThat(scratch.resolve("err.txt")).content().contains("party-2 could not start", "cost");
        assertThat(children).noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void badArgumentsStartNothing() throws IOException {
        String dataset = Samples.write(scratch, "people", Samples.ROOMY, 3);
        Path dir = scratch.resolve("fed");
        assertThat(List.of(
                        Cli.run("local", "up", "--dir", dir),
                        Cli.run("local", "down", "--dir", dir),
                        Cli.run("local", "up", "--dir", dir, "--dataset", dataset + ",absent.csv"),
                        Cli.run("local", "up", "--dir", dir, "--dataset", "absent.yaml=a,b,c"),
                        Cli.run("local", "up", "--dir", dir, "--dataset", dataset, "--dataset", dataset),
                        Cli.run("local", "up", "--dir", dir, "--dataset", dataset, "--parties", 2)))
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isEqualTo(2));
        assertThat(dir.resolve("local.json")).doesNotExist();
    }

    private static List<ProcessHandle> childrenOf(Process command) {
        Eventually.holds(() -> assertThat(command.children()).hasSize(6));
        return command.children().toList();
    }
}
