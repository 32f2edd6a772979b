package io.sotto.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LaunchesTest {
    @Test
    void everyShortPathIsReadBackAsItIs() {
        List<String> paths = new ArrayList<>(List.of(""));
        for (int at = 0; paths.get(at).length() < 4; at++) {
            for (String next : List.of("\\", "$", "{", "}", "a")) {
                paths.add(paths.get(at) + next);
            }
        }
        assertThat(paths.subList(1, paths.size()))
                .hasSize(780)
                .allSatisfy(
                        path -> assertThat(readBack(path, Launches::literal)).isEqualTo(path));
        assertThat(readBack("a\\$b", path -> path.replace("$", "$$"))).isNotEqualTo("a\\$b");
    }

    private static String readBack(String path, UnaryOperator<String> escape) {
        return new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withDefaultValue("source", escape.apply(path))
                .build()
                .getConfigValue("source")
                .getValue();
    }
}
