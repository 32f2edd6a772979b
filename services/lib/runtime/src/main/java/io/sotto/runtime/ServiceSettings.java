package io.sotto.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;

/** The settings of every service. */
@ConfigMapping(prefix = "sotto")
public interface ServiceSettings {
    /** This service's name in the roster. */
    String name();

    /** The file that {@code sotto keygen} wrote. */
    Path identity();

    Path roster();

    /** The directory of dataset files. */
    Path datasets();

    String topicPrefix();

    /** Whether this is one of several processes of the member, which share its inbox as a consumer group. */
    @WithDefault("false")
    boolean replicated();
}
