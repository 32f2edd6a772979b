package io.sotto.messaging.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.YamlFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityFilesTest {
    private final Roster roster = new TestFederation().roster;

    @TempDir
    Path directory;

    @Test
    void anIdentityIsPrivateAndNeverOverwritten() throws IOException {
        Path file = directory.resolve("identity.yaml");
        Identity identity = Identity.generate();
        identity.writeSecretTo(file);
        assertThatThrownBy(() -> Identity.generate().writeSecretTo(file)).hasMessageContaining("already exists");
        assertThat(Identity.read(file).publicKeys()).isEqualTo(identity.publicKeys());
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"secret: topsecret", "secret: [topsecret", "secret: {a: topsecret}"})
    void errorsDoNotQuoteTheSecret(String line) throws IOException {
        Path file = Files.writeString(directory.resolve("identity.yaml"), "version: 1\n" + line);
        assertThatThrownBy(() -> Identity.read(file))
                .hasMessageContaining("identity file")
                .hasMessageNotContaining("topsecret")
                .hasNoCause();
    }

    @Test
    void aRosterKeepsItsFingerprintHoweverItIsSaved() throws IOException {
        String text = "# ours\n"
                + YamlFile.text(roster)
                        .replace("\n", "\r\n")
                        .replace("coins: \"keyed\"", "")
                        .replace(' ', '\u00A0');
        Path file = Files.writeString(directory.resolve("roster.yaml"), text, StandardCharsets.UTF_16);
        assertThat(Roster.read(file).fingerprint()).isEqualTo(roster.fingerprint());
    }

    @ParameterizedTest
    @CsvSource({
        "version: 1, version: 2, newer Sotto",
        "coins:, coin:, unknown key 'coin'",
        "keyed, loaded, 'coins'",
        "\"b\", \"a\", name and a key of its own",
        "\"b\", \"B b\", parties.#2",
        "sotto1-, sotto1-x, sotto keygen"
    })
    void aFaultyRosterIsExplained(String from, String to, String explanation) throws IOException {
        Path file = Files.writeString(
                directory.resolve("roster.yaml"), YamlFile.text(roster).replace(from, to));
        assertThatThrownBy(() -> Roster.read(file)).hasMessageContaining(explanation);
    }

    @Test
    void aNoBreakSpaceThatWasWrittenIsReadBack() throws IOException {
        Map<String, Object> document = Map.of("version", 1, "path", "a\u00A0b");
        Path file = Files.writeString(directory.resolve("file.yaml"), YamlFile.text(document));
        assertThat(YamlFile.read(file, "file", Object.class)).isEqualTo(document);
    }

    @Test
    void anIdentityThatIsNotInTheRosterCannotJoin() {
        assertThatThrownBy(() -> new Membership(roster, "a", Identity.generate()))
                .hasMessageContaining("is not that of the identity file");
    }
}
