package io.sotto.ledger.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.nio.file.Path;
import java.util.Optional;

/** Where a service keeps what it must not lose. */
@ConfigMapping(prefix = "sotto.state")
public interface LedgerSettings {
    /** Holds the embedded ledger and, at a party, the pinned formats of its files. */
    Path directory();

    /** The most that one analyst's runs may take in the ledger, for good. */
    @WithDefault("4000")
    int maxMegabytesPerAnalyst();

    /** Keeps the ledger in PostgreSQL instead. */
    @WithName("postgres.url")
    Optional<String> postgresUrl();

    @WithName("postgres.user")
    Optional<String> postgresUser();

    @WithName("postgres.password")
    Optional<String> postgresPassword();
}
