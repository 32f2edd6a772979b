package io.sotto.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.cli.local.LocalAccess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NextStepsTest {
    @Test
    void aKeptDemoSaysHowToStopAndEndsWithTheConsole() {
        LocalAccess access = new LocalAccess(1, "http://127.0.0.1:4000", "a-b_c", "", "", Map.of());
        List<String> lines = NextSteps.whileRunning(Path.of("/tmp/it's here"), access);
        assertThat(lines).anyMatch(line -> line.endsWith("local down --dir '/tmp/it'\\''s here'"));
        assertThat(lines).endsWith("  http://127.0.0.1:4000/#token=a-b_c");
    }
}
