package io.sotto.cli.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.Invocation;
import io.sotto.messaging.identity.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenCommandTest {
    private Path file;

    @BeforeEach
    void choose(@TempDir Path directory) {
        file = directory.resolve("tokens.yaml");
    }

    @Test
    void aTokenIsShownOnceAndStoredAsItsHash() throws IOException {
        String token =
                token("issue research --days 2 --role administrator").out().strip();
        assertThat(Files.readString(file)).contains(Tokens.hash(token)).doesNotContain(token);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        Tokens.Entry entry = Tokens.read(file).tokens().get(0);
        assertThat(entry.expiredAt(Instant.now().plus(Duration.ofHours(47)))).isFalse();
        assertThat(entry.expiredAt(Instant.now().plus(Duration.ofHours(49)))).isTrue();
        assertThat(token("list").out())
                .contains(entry.id(), "research", "administrator", "http")
                .doesNotContain(token);
    }

    @Test
    void aTokenIsRevokedByIdByItselfOrByAnalyst() {
        JsonNode first = token("issue research --json").json();
        JsonNode second = token("issue research --json").json();
        Stream.of("issue reports", "issue reports --use kafka", "issue audit").forEach(this::token);
        assertThat(token("revoke --json " + first.path("id").asText()).json().path("revoked"))
                .hasSize(1);
        assertThat(token("revoke --json " + second.path("token").asText())
                        .json()
                        .path("revoked"))
                .hasSize(1);
        assertThat(token("revoke --json --analyst reports").json().path("revoked"))
                .hasSize(2);
        assertThat(token("list --json").json().findValuesAsText("analyst")).containsExactly("audit");
    }

    @Test
    void concurrentChangesAreAllKept() {
        IntStream.range(0, 20).parallel().forEach(index -> token("issue team-" + index));
        assertThat(Tokens.read(file).tokens()).hasSize(20);
    }

    @Test
    void aChangeKeepsTheFilesLinkAndPermissions() throws IOException {
        token("issue research");
        Path real = Files.move(file, file.resolveSibling("real.yaml"));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Files.createSymbolicLink(file, real);
        token("revoke --analyst research");
        assertThat(Tokens.read(real).tokens()).isEmpty();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    @ParameterizedTest
    @CsvSource({
        "issue oidc:research, an analyst's name",
        "issue other --topics reports, belong to reports",
        "issue other --topics Other.Team, lower-case",
        "issue other --topics other --use http, only a token for kafka",
        "issue other --use kafka --role administrator, is for http",
        "issue other --days 0, --days",
        "issue other --dir elsewhere, either --file or --dir",
        "revoke 000000000000, no such token",
        "revoke, either"
    })
    void badInputChangesNothing(String arguments, String explanation) throws IOException {
        token("issue reports --topics reports");
        String before = Files.readString(file);
        Invocation refused = token(arguments);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(explanation);
        assertThat(file).hasContent(before);
    }

    private Invocation token(String arguments) {
        return Invocation.of(
                "token",
                Stream.concat(Stream.of(arguments.split(" ", -1)), Stream.of("--file", file.toString()))
                        .toArray());
    }
}
