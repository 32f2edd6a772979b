package io.sotto.cli.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.cli.Invocation;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Roster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosterCommandTest {
    @TempDir
    Path directory;

    private Path file;
    private String fingerprint;

    @BeforeEach
    void create() {
        file = directory.resolve("roster.yaml");
        fingerprint = roster(
                        "create",
                        file,
                        "--federation=clinics",
                        "--gateway=" + fresh("gateway"),
                        "--accountant=" + fresh("accountant"),
                        "--party=" + fresh("north"),
                        "--party=" + fresh("south"),
                        "--party=" + fresh("west"))
                .out();
    }

    @Test
    void aRotationKeepsAPartysOldKeyAndChangesTheFingerprint() {
        Roster before = Roster.read(file);
        assertThat(roster("fingerprint", file).out()).isEqualTo(fingerprint).startsWith(before.fingerprint());
        Path identity = directory.resolve("identity.yaml");
        String key = Invocation.of("keygen", "--out", identity).out();
        assertThat(roster("key", identity).out()).isEqualTo(key);
        assertThat(roster("rotate", file, "south=" + key).out())
                .hasSameSizeAs(fingerprint)
                .isNotEqualTo(fingerprint);
        assertThat(Roster.read(file).parties().get(1).everyKey())
                .containsExactly(
                        Identity.read(identity).publicKeys(),
                        before.parties().get(1).key());
    }

    @Test
    void badInputIsExplained() {
        assertThat(roster("rotate", file, fresh("east")).err()).contains("no member named 'east'");
        assertThat(roster("rotate", file, "north=abc").err()).contains("'north'", "sotto keygen");
        assertThat(roster("rotate", file, "north").err()).contains("NAME=KEY");
        assertThat(roster("acls", file, "--principal", "User:east=User:x").status())
                .isEqualTo(2);
        Invocation few = roster(
                "create",
                directory.resolve("few.yaml"),
                "--federation=f",
                "--gateway=" + fresh("g"),
                "--accountant=" + fresh("a"),
                "--party=" + fresh("p"));
        assertThat(few.status()).isEqualTo(2);
        assertThat(few.err()).contains("3");
        assertThat(roster("fingerprint", file).out()).isEqualTo(fingerprint);
    }

    @Test
    void theManualShowsTheAclsThatAreNeeded() throws IOException {
        Path tokens = directory.resolve("tokens.yaml");
        Invocation.of("token", "issue", "reports", "--topics", "reports", "--file", tokens);
        Invocation.of("token", "issue", "batch", "--use", "kafka", "--file", tokens);
        Invocation.of("token", "issue", "web", "--file", tokens);
        String manual = Files.readString(Path.of(System.getProperty("sotto.home"), "docs/access.md"));
        assertThat(manual)
                .contains("\n" + roster("acls", file, "--tokens", tokens).out() + "```");
    }

    @Test
    void aPrincipalStaysOneWordInTheScript() {
        assertThat(roster("acls", file, "--script", "--topic-prefix=x", "--principal=User:north=User:CN=St Mary's $x")
                        .out())
                .contains("--allow-principal 'User:CN=St Mary'\\''s $x' --operation Read --topic 'x.inbox.north'");
    }

    private static String fresh(String name) {
        return name + "=" + Identity.generate().publicKeys();
    }

    private static Invocation roster(Object... arguments) {
        return Invocation.of("roster", arguments);
    }
}
