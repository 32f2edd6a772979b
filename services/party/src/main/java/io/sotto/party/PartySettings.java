package io.sotto.party;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** A holder's own settings. Maps are by dataset name. */
@ConfigMapping(prefix = "sotto.party")
public interface PartySettings {
    /** The word that stands for a source where this party holds no rows. */
    String NO_SOURCE = "none";

    /** A file's path, a PostgreSQL URL, or {@link #NO_SOURCE}. */
    Map<String, String> sources();

    Map<String, Rules> rules();

    /** DuckDB's memory. Without it, what the container has left beside the JVM. */
    OptionalLong memoryMib();

    @WithDefault("busy")
    When noiseAhead();

    /** When noise is drawn ahead. The first party proposes by its own setting, and any party can refuse. */
    enum When {
        NEVER,
        /** For small queries that come in crowds. */
        BUSY,
        ALWAYS
    }

    /** What this party takes part in, whatever the gateway and the accountant say. What is left out is not limited. */
    interface Rules {
        Optional<BigDecimal> epsilon();

        Optional<BigDecimal> delta();

        /** Names, or * for all. An empty list is refused, so that it cannot be mistaken for either. */
        @WithDefault("*")
        List<String> columns();

        /** Of {@link Policy#KINDS}, or * for all. */
        @WithDefault("*")
        List<String> kinds();

        /** The public cap on this party's rows, which slots are sized for. Without it, one is drawn and pinned. */
        OptionalLong maxRows();

        /** The shortest slot. */
        @WithDefault("PT0S")
        Duration localStep();
    }
}
