package io.sotto.party;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Map;

/** A holder's own settings. */
@ConfigMapping(prefix = "sotto.party")
public interface PartySettings {
    /** The word that stands for a source where this party holds no rows. */
    String NO_SOURCE = "none";

    /** By dataset name: a file's path, a PostgreSQL URL, or {@link #NO_SOURCE}. */
    Map<String, String> sources();

    /** The local step takes at least this long, so that its time says nothing of the rows while it fits. */
    @WithDefault("0s")
    Duration localStepDuration();
}
