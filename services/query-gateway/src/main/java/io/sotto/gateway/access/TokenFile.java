package io.sotto.gateway.access;

import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.message.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The token file as it is now. While it cannot be read no token is good, since the lost edit may be a revocation. */
final class TokenFile {
    private static final Logger LOG = Logger.getLogger(TokenFile.class);

    /** For a change that leaves the file's time and size as they were. */
    private static final Duration REREAD = Duration.ofSeconds(10);

    private final Path file;
    private List<Object> stamp;
    private long readAtNanos = System.nanoTime();
    private @Nullable Map<String, Tokens.Entry> byHash;

    TokenFile(Path file) {
        this.file = file;
        this.stamp = stampOf(file);
        this.byHash = entriesOf(file);
    }

    /** Looks the token up by its hash, so timing says nothing of any other. */
    synchronized Optional<Tokens.Entry> find(String token) {
        List<Object> now = stampOf(file);
        if (!now.equals(stamp) || System.nanoTime() - readAtNanos > REREAD.toNanos()) {
            stamp = now;
            readAtNanos = System.nanoTime();
            byHash = null;
            try {
                byHash = entriesOf(file);
            } catch (SetupException unusable) {
                LOG.error(unusable.getMessage() + " Every token is refused until that is put right.");
            }
        }
        if (byHash == null) {
            throw new Refusal(
                    503, "The gateway cannot read its token file. Its operator will find the cause in its log.");
        }
        return Optional.ofNullable(byHash.get(Tokens.hash(token)));
    }

    private static Map<String, Tokens.Entry> entriesOf(Path file) {
        return Tokens.read(file).tokens().stream().collect(Collectors.toMap(Tokens.Entry::sha256, Function.identity()));
    }

    private static List<Object> stampOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Arrays.asList(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
        } catch (IOException missing) {
            return List.of();
        }
    }
}
