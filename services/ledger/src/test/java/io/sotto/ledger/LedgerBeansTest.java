package io.sotto.ledger;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.messaging.TestFederation;
import io.sotto.runtime.ServiceSettings;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerBeansTest {
    @TempDir
    Path directory;

    @Test
    void aReplicaRefusesALedgerOfItsOwn() {
        assertThatThrownBy(() -> open("sotto.replicated", "true"))
                .hasMessageContaining("Replicas must share one ledger");
    }

    @Test
    void anEmbeddedLedgerIsNotLeftBehindForAnEmptyOne() {
        DatabaseAddress.embedded(directory);

        // The URL is malformed, so nothing is connected to even if the guard is gone.
        assertThatThrownBy(() -> open("sotto.state.postgres.url", "none"))
                .hasMessageContaining("would not know what it has spent");
    }

    private Database open(String setting, String value) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withMapping(ServiceSettings.class)
                .withMapping(LedgerSettings.class)
                .withDefaultValues(Map.of(
                        "sotto.name", "a",
                        "sotto.identity", "unused",
                        "sotto.roster", "unused",
                        "sotto.datasets", "unused",
                        "sotto.topic-prefix", "sotto",
                        "sotto.state.directory", directory.toString()))
                .withSources(new PropertiesConfigSource(Map.of(setting, value), "test", 100))
                .build();
        return new LedgerBeans()
                .database(
                        config.getConfigMapping(LedgerSettings.class),
                        config.getConfigMapping(ServiceSettings.class),
                        new TestFederation().as("a"));
    }
}
