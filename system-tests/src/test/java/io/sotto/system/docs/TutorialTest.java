package io.sotto.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
    @TempDir
    Path scratch;

    @Test
    void itsCommandsRunAsWrittenAndPrintWhatItShows() throws IOException, InterruptedException {
        Page tutorial = Page.read(Cli.HOME.resolve("docs/tutorial.md"));
        Path printed = scratch.resolve("printed.txt");
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", String.join("", tutorial.blocks("sh")))
                .directory(Cli.HOME.toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        shell.environment().put("TMPDIR", scratch.toRealPath().toString());

        try {
            assertThat(shell.start().waitFor()).as(Files.readString(printed)).isZero();
        } finally {
            stopWhatIsLeft();
        }

        assertThat(wording(Files.readString(printed)))
                .containsSubsequence(wording(String.join("", tutorial.blocks("text"))));
    }

    /** Each line without what noise, keys and the time of day change. */
    private static List<String> wording(String output) {
        return output.lines()
                .map(line -> line.replaceAll("[0-9a-f]{16,}|[-\\d\\s.,─-▐]", ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private void stopWhatIsLeft() throws IOException {
        try (Stream<Path> directories = Files.list(scratch)) {
            for (Path federation : directories
                    .map(directory -> directory.resolve("fed"))
                    .filter(Files::isDirectory)
                    .toList()) {
                new Federation(federation).close();
            }
        }
    }
}
