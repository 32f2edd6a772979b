package io.sotto.ledger.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.ledger.Database;
import io.sotto.ledger.DatabaseAddress;
import io.sotto.ledger.Storage;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;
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
        assertThatThrownBy(() -> open("sotto.state.postgres.url", "none")).hasMessageContaining("There is a ledger in");
    }

    @Test
    void aLedgerInPostgresIsNotLeftBehindForAnEmptyOne() {
        open("sotto.state.postgres.url", TestPlace.empty("postgres", directory).url())
                .close();

        assertThatThrownBy(() -> open("sotto.replicated", "false")).hasMessageContaining("The ledger is in PostgreSQL");
        assertThat(directory.resolve(DatabaseAddress.FILE_NAME)).doesNotExist();
    }

    @Test
    void theLimitOnStorageIsASetting() {
        TestFederation federation = new TestFederation();
        RunRequest request = TestFederation.request("q", "1");
        Signed signed = federation.as("gateway").sign(RunRequest.TYPE, request);
        LedgerSettings none =
                config("sotto.state.max-megabytes-per-analyst", "0").getConfigMapping(LedgerSettings.class);
        Storage storage = new LedgerBeans().storage(none, federation.as("a"));

        try (Database database = open("sotto.replicated", "false")) {
            assertThatThrownBy(() -> database.run(transaction -> storage.reserve(transaction, request, signed)))
                    .hasMessageContaining("raise sotto.state.max-megabytes-per-analyst");
        }
    }

    private SmallRyeConfig config(String setting, String value) {
        return new SmallRyeConfigBuilder()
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
    }

    private Database open(String setting, String value) {
        SmallRyeConfig config = config(setting, value);
        return new LedgerBeans()
                .database(
                        config.getConfigMapping(LedgerSettings.class),
                        config.getConfigMapping(ServiceSettings.class),
                        new TestFederation().as("a"));
    }
}
