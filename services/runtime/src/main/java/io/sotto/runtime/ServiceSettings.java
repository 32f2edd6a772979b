package io.sotto.runtime;

import io.smallrye.config.ConfigMapping;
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
}
