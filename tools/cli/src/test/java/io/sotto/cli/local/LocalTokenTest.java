package io.sotto.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalTokenTest {
    @Test
    void aLostOrRevokedTokenIsReplacedAndOthersAreKept(@TempDir Path root) throws IOException {
        LocalDirectory directory = new LocalDirectory(root);
        Setup setup = new Setup(directory);
        String lost = setup.token();
        Tokens.Entry other = new Tokens.Entry("research", Tokens.hash("theirs"), Set.of(Tokens.Use.HTTP));
        Tokens.update(directory.tokens(), tokens -> tokens.with(other));

        String token = setup.token();
        assertThat(token).isNotEqualTo(lost);
        assertThat(Tokens.read(directory.tokens()).tokens())
                .extracting(Tokens.Entry::sha256)
                .containsExactly(other.sha256(), Tokens.hash(token));

        Files.writeString(directory.accessFile(), Json.write(new LocalAccess(1, "", token, "", "", Map.of())));
        assertThat(setup.token()).isEqualTo(token);
        Tokens.update(directory.tokens(), tokens -> tokens.without(tokens.tokens()));
        assertThat(setup.token()).isNotEqualTo(token);
    }
}
