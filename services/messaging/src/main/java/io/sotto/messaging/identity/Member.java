package io.sotto.messaging.identity;

import io.sotto.messaging.format.YamlFile;
import java.util.regex.Pattern;

/** One service in the roster. */
public record Member(String name, PublicKeys key) {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,62}");

    public Member {
        requireName(YamlFile.required(name, "name"));
        YamlFile.required(key, "key");
    }

    /** Names go into topics, metric labels and key derivations, so they are kept plain. */
    public static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a name is 1 to 63 lower-case letters, digits and hyphens, and does not start with a hyphen");
        }
        return name;
    }
}
