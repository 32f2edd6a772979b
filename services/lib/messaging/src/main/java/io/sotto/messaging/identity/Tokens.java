package io.sotto.messaging.identity;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.YamlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gateway's token file. It holds hashes only; a token has 256 random bits, so a plain hash is enough. */
public record Tokens(int version, List<Entry> tokens) {
    /** As many as fit in a YAML file at their longest. */
    private static final int MAX_TOKENS = 5000;

    /** Where a token is accepted. The broker sees the tokens on Kafka, so those should not open HTTP. */
    public enum Use {
        HTTP,
        KAFKA
    }

    public enum Role {
        ANALYST,
        ADMINISTRATOR
    }

    /**
     * One token.
     *
     * @param topics names the analyst's own request and result topics; the token is then good on no other
     * @param expires an RFC 3339 time
     */
    public record Entry(
            String analyst,
            String sha256,
            Set<Use> use,
            Role role,
            @Nullable String topics,
            @Nullable String expires) {
        public Entry {
            // No colon: that marks the name of someone who signed in through OIDC.
            if (!YamlFile.required(analyst, "analyst").matches("[A-Za-z0-9][A-Za-z0-9._@+-]{0,127}")) {
                throw new IllegalArgumentException("an analyst's name is 1 to 128 letters, digits and . _ @ + -");
            }
            if (!YamlFile.required(sha256, "sha256").matches("[0-9a-f]{64}")) {
                throw new IllegalArgumentException("'sha256' must be 64 lower-case hexadecimal digits");
            }
            if (YamlFile.required(use, "use").isEmpty() || use.stream().anyMatch(Objects::isNull)) {
                throw new IllegalArgumentException("'use' must list http or kafka");
            }
            use = Collections.unmodifiableSet(EnumSet.copyOf(use));
            role = Objects.requireNonNullElse(role, Role.ANALYST);
            if (topics != null) {
                Member.requireName(topics);
                if (!use.contains(Use.KAFKA)) {
                    throw new IllegalArgumentException("only a token for kafka can have topics");
                }
            }
            if (expires != null) {
                var unused = timeOf(expires);
            }
        }

        public Entry(String analyst, String sha256, Set<Use> use) {
            this(analyst, sha256, use, Role.ANALYST, null, null);
        }

        /** Names the token in lists, and is no secret. */
        public String id() {
            return sha256.substring(0, 12);
        }

        public boolean expiredAt(Instant now) {
            return expires != null && !now.isBefore(timeOf(expires));
        }

        private static Instant timeOf(String text) {
            try {
                return OffsetDateTime.parse(text).toInstant();
            } catch (DateTimeParseException malformed) {
                throw new IllegalArgumentException("'expires' must be a time such as 2030-01-31T00:00:00Z");
            }
        }
    }

    public Tokens {
        YamlFile.required(tokens, "tokens").forEach(entry -> YamlFile.required(entry, "a token's entry"));
        tokens = List.copyOf(tokens);
        if (tokens.size() > MAX_TOKENS) {
            throw new IllegalArgumentException("the limit is " + MAX_TOKENS + " tokens");
        }
        if (tokens.stream().map(Entry::sha256).distinct().count() < tokens.size()) {
            throw new IllegalArgumentException("two entries have the same 'sha256'");
        }
        Map<String, String> owners = new HashMap<>();
        for (Entry entry : tokens) {
            String topics = entry.topics();
            if (topics != null
                    && !owners.computeIfAbsent(topics, first -> entry.analyst()).equals(entry.analyst())) {
                throw new IllegalArgumentException("the topics '" + topics + "' belong to " + owners.get(topics));
            }
        }
    }

    public static Tokens read(Path file) {
        return YamlFile.read(file, "token file", Tokens.class);
    }

    /** Changes the file, or makes it. No concurrent change is lost, which could bring a revoked token back. */
    public static void update(Path file, UnaryOperator<Tokens> change) {
        PrivateFiles.update(
                file,
                () -> YamlFile.text(
                        change.apply(Files.exists(file) ? read(file) : new Tokens(YamlFile.VERSION, List.of()))));
    }

    public Tokens with(Entry entry) {
        return new Tokens(
                version, Stream.concat(tokens.stream(), Stream.of(entry)).toList());
    }

    public Tokens without(List<Entry> entries) {
        return new Tokens(
                version,
                tokens.stream().filter(entry -> !entries.contains(entry)).toList());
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
