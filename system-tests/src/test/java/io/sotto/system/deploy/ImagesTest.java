package io.sotto.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The services' entry commands are run by {@link InstalledFederationTest} and {@link ComposeTest}. */
class ImagesTest {
    @ParameterizedTest
    @ValueSource(strings = {"party", "budget-accountant", "query-gateway", "command"})
    void copiesWhatTheBuildMadeAndIsNotRoot(String target) throws IOException {
        Image image = Image.of(target);
        List<String> ignoreFile = Files.readAllLines(Cli.HOME.resolve(".dockerignore"));
        assertThat(image.copies).isNotEmpty().allSatisfy(copy -> {
            assertThat(Cli.HOME.resolve(copy.source())).exists();
            assertThat(ignoreFile).contains("!" + copy.source());
        });
        assertThat(image.user).matches("[1-9]\\d*:[1-9]\\d*");
    }

    @Test
    void theCommandsImageExplainsItself(@TempDir Path scratch) throws IOException {
        Image image = Image.of("command");
        try (Container container = new Container(image, Container.opened(scratch), 0, Map.of())) {
            assertThat(container.run(Stream.concat(image.entrypoint.stream(), image.arguments.stream())
                            .toList()))
                    .contains("Usage: sotto", "keygen");
        }
    }
}
