package io.sotto.messaging.identity;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.YamlFile;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The gateway's token file. It holds hashes only; a token has 256 random bits, so a plain hash is enough. */
public record Tokens(int version, List<Entry> tokens) {
    /** Where a token is accepted. The broker sees the tokens on Kafka, so those should not open HTTP. */
    public enum Use {
        HTTP,
        KAFKA
    }

    public enum Role {
        ANALYST,
        ADMINISTRATOR
    }

    public record Entry(String analyst, String sha256, Set<Use> use, Role role) {
        public Entry {
            if (!YamlFile.required(analyst, "analyst").matches("[A-Za-z0-9][A-Za-z0-9._@+-]{0,127}")) {
                throw new IllegalArgumentException("an analyst's name is 1 to 128 letters, digits and . _ @ + -");
            }
            if (!YamlFile.required(sha256, "sha256").matches("[0-9a-f]{64}")) {
                throw new IllegalArgumentException("'sha256' must be 64 lower-case hexadecimal digits");
            }
            use = Set.copyOf(YamlFile.required(use, "use"));
            role = Objects.requireNonNullElse(role, Role.ANALYST);
        }

        public Entry(String analyst, String sha256, Set<Use> use) {
            this(analyst, sha256, use, Role.ANALYST);
        }
    }

    public Tokens {
        YamlFile.required(tokens, "tokens").forEach(entry -> YamlFile.required(entry, "a token's entry"));
        tokens = List.copyOf(tokens);
    }

    public static Tokens read(Path file) {
        return YamlFile.read(file, "token file", Tokens.class);
    }

    public static String generate() {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        return "sotto_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    }

    public static String hash(String token) {
        return Digests.hex(token);
    }
}
