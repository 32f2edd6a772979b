package io.sotto.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PromisedNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"flags", "routes", "settings", "chart-values"})
    void nothingThatWasReleasedIsGone(String list) throws IOException {
        List<String> released = PromisedNames.recorded(list);

        assertThat(released)
                .isNotEmpty()
                .isSubsetOf(new PromisedNames(Cli.HOME).list(list).toList());
    }
}
