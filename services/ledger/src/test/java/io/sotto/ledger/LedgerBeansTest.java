package io.sotto.ledger;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.messaging.TestFederation;
import io.sotto.runtime.ServiceSettings;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerBeansTest {
    @Test
    void aReplicaRefusesALedgerOfItsOwn(@TempDir Path directory) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withMapping(ServiceSettings.class)
                .withMapping(LedgerSettings.class)
                .withDefaultValues(Map.of(
                        "sotto.name", "a",
                        "sotto.identity", "unused",
                        "sotto.roster", "unused",
                        "sotto.datasets", "unused",
                        "sotto.topic-prefix", "sotto",
                        "sotto.replicated", "true",
                        "sotto.state.directory", directory.toString()))
                .build();

        assertThatThrownBy(() -> new LedgerBeans()
                        .database(
                                config.getConfigMapping(LedgerSettings.class),
                                config.getConfigMapping(ServiceSettings.class),
                                new TestFederation().as("a")))
                .hasMessageContaining("Replicas must share one ledger");
    }
}
