package io.sotto.cli.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.cli.Invocation;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Roster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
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
        assertThat(roster("acls", file, "--replicas", "east=2").err()).contains("a member of the roster");
        assertThat(roster("acls", file, "--replicas", "north=0").status()).isEqualTo(2);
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
    void keysCanComeInFilesAndAMistakeInOneIsNamed() throws IOException {
        Path identity = directory.resolve("identity.yaml");
        String key = Invocation.of("keygen", "--out", identity).out();
        // As a Windows shell saves it.
        Path saved = Files.writeString(directory.resolve("east.pub"), key, StandardCharsets.UTF_16);
        assertThat(createWith("f", "east=" + identity, fresh("west")).err())
                .contains("'east'", "public key")
                .doesNotContainPattern("[0-9a-f]{64}");
        assertThat(createWith("f", "east=" + saved, "west=" + key).err()).contains("east and west have the same key");
        assertThat(createWith("f", "east=" + saved, fresh("east")).err()).contains("Two members are named 'east'");
        assertThat(createWith("St Mary's", "east=" + saved, fresh("west")).err())
                .contains("--federation");
        assertThat(createWith("f", "east=" + saved, fresh("west")).status()).isZero();
        Path made = directory.resolve("made.yaml");
        assertThat(Roster.read(made).parties().get(0).key()).hasToString(key.strip());
        assertThat(Files.getPosixFilePermissions(made)).contains(PosixFilePermission.OTHERS_READ);
    }

    @Test
    void theManualShowsTheAclsThatAreNeeded() throws IOException {
        Path tokens = directory.resolve("tokens.yaml");
        Invocation.of("token", "issue", "reports", "--topics", "reports", "--file", tokens);
        Invocation.of("token", "issue", "batch", "--use", "kafka", "--file", tokens);
        Invocation.of("token", "issue", "web", "--file", tokens);
        String manual = Files.readString(Path.of(System.getProperty("sotto.home"), "docs/access.md"));
        assertThat(manual)
                .contains("\n"
                        + roster("acls", file, "--tokens", tokens, "--replicas", "north=3")
                                .out() + "```");
    }

    @Test
    void aPrincipalStaysOneWordInTheScript() {
        assertThat(roster("acls", file, "--script", "--topic-prefix=x", "--principal=User:north=User:CN=St Mary's $x")
                        .out())
                .contains("--allow-principal 'User:CN=St Mary'\\''s $x' --operation Read --topic 'x.inbox.north'");
    }

    private Invocation createWith(String federation, String first, String second) {
        return roster(
                "create",
                directory.resolve("made.yaml"),
                "--federation=" + federation,
                "--gateway=" + fresh("g"),
                "--accountant=" + fresh("a"),
                "--party=" + first,
                "--party=" + second,
                "--party=" + fresh("p"));
    }

    private static String fresh(String name) {
        return name + "=" + Identity.generate().publicKeys();
    }

    private static Invocation roster(Object... arguments) {
        return Invocation.of("roster", arguments);
    }
}
