package io.sotto.messaging.identity;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sotto.messaging.format.YamlFile;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One service in the roster.
 *
 * @param formerKeys good for old receipts only. Left out when empty, so that they are then no part of a fingerprint.
 */
public record Member(
        String name,
        PublicKeys key,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<PublicKeys> formerKeys) {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]{0,62}");

    public Member {
        requireName(YamlFile.required(name, "name"));
        YamlFile.required(key, "key");
        formerKeys = Objects.requireNonNullElse(formerKeys, List.of());
        formerKeys.forEach(former -> YamlFile.required(former, "a former key"));
        formerKeys = List.copyOf(formerKeys);
    }

    public Member(String name, PublicKeys key) {
        this(name, key, List.of());
    }

    /** The present key, and then the former ones. */
    public List<PublicKeys> everyKey() {
        return Stream.concat(Stream.of(key), formerKeys.stream()).toList();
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
