package io.sotto.gateway.access;

import static io.sotto.gateway.access.Gate.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.identity.Tokens.Role;
import io.sotto.messaging.identity.Tokens.Use;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenAccessTest {
    private Path file;
    private Authenticator gate;
    private String web;

    @BeforeEach
    void open(@TempDir Path directory) {
        file = directory.resolve("tokens.yaml");
        web = issue(Use.HTTP, Role.ANALYST, null, null);
        gate = Gate.with(Map.of("sotto.gateway.tokens", file.toString()));
    }

    @Test
    void noGatewayStartsWithoutAuthentication() {
        assertThatThrownBy(() -> Gate.with(Map.of())).hasMessageContaining("does not start without authentication");
        assertThatThrownBy(() -> Gate.with(Map.of("sotto.gateway.tokens", file + ".absent")))
                .hasMessageContaining("does not exist");
    }

    @Test
    void theNextRequestSeesAnIssueOrARevocation() {
        assertThat(gate.overHttp(web)).isEqualTo(new Analyst("research", false));
        assertThat(gate.overHttp(issue(Use.HTTP, Role.ADMINISTRATOR, null, null))
                        .administrator())
                .isTrue();
        Tokens.update(file, tokens -> tokens.without(tokens.tokens()));
        assertRefused(401, "not known", () -> gate.overHttp(web));
    }

    @Test
    void aBrokenOrMissingFileAdmitsNobodyUntilItIsMended() throws IOException {
        String good = Files.readString(file);
        Files.writeString(file, good + "oops: [");
        assertRefused(503, "token file", () -> gate.overHttp(web));
        Files.delete(file);
        assertRefused(503, "token file", () -> gate.overHttp(web));
        Files.writeString(file, good);
        assertThat(gate.overHttp(web).name()).isEqualTo("research");
    }

    @Test
    void theStoredHashIsNoToken() {
        assertRefused(
                401,
                "not known",
                () -> gate.overHttp(
                        "Bearer " + Tokens.read(file).tokens().get(0).sha256()));
        assertRefused(401, "no token", () -> gate.overHttp(null));
    }

    @Test
    void aTokenExpires() {
        assertRefused(401, "expired", () -> gate.overHttp(issue(Use.HTTP, Role.ANALYST, null, "2020-01-01T00:00:00Z")));
        assertThat(gate.overHttp(issue(Use.HTTP, Role.ANALYST, null, "2999-01-01T00:00:00+01:00"))
                        .name())
                .isEqualTo("research");
    }

    @Test
    void aTokenServesOneWayInOnly() {
        String shared = issue(Use.KAFKA, Role.ANALYST, null, null);
        String own = issue(Use.KAFKA, Role.ANALYST, "research", null);
        assertThat(gate.overKafka(shared, Optional.empty())).isEqualTo(gate.overKafka(own, Optional.of("research")));
        assertRefused(403, "over http", () -> gate.overHttp(shared));
        assertRefused(403, "over kafka", () -> gate.overKafka(web, Optional.empty()));
        assertRefused(403, "another request topic", () -> gate.overKafka(own, Optional.empty()));
        assertRefused(403, "another request topic", () -> gate.overKafka(own, Optional.of("other")));
        assertRefused(403, "another request topic", () -> gate.overKafka(shared, Optional.of("research")));
    }

    private String issue(Use use, Role role, String topics, String expires) {
        String token = Tokens.generate();
        Tokens.Entry entry = new Tokens.Entry("research", Tokens.hash(token), Set.of(use), role, topics, expires);
        Tokens.update(file, tokens -> tokens.with(entry));
        return "Bearer " + token;
    }
}
