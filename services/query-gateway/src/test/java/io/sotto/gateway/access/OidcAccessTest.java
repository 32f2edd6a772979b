package io.sotto.gateway.access;

import static io.sotto.gateway.access.Gate.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.PlainObject;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.RSAKey;
import io.sotto.messaging.identity.Tokens;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class OidcAccessTest {
    private static LocalIssuer issuer;

    private final Map<String, String> settings =
            new HashMap<>(Map.of("sotto.gateway.oidc.issuer", issuer.url(), "sotto.gateway.oidc.audience", "sotto"));
    private final Authenticator gate = Gate.with(settings);
    private final Map<String, Object> claims = issuer.claims("research", "sotto-analyst");

    @BeforeAll
    static void start() throws IOException {
        issuer = new LocalIssuer();
    }

    @AfterAll
    static void stop() {
        issuer.close();
    }

    @Test
    void aSubjectGetsANameThatNoTokenCanHave() {
        Analyst analyst = gate.overHttp(bearer(claims));
        assertThat(analyst).isEqualTo(new Analyst("oidc:research", false));
        assertThatThrownBy(() -> new Tokens.Entry(analyst.name(), Tokens.hash("t"), Set.of(Tokens.Use.HTTP)))
                .hasMessageContaining("an analyst's name");
    }

    @Test
    void rolesComeFromAClaim() {
        assertThat(gate.overHttp(with("roles", "openid sotto-administrator")).administrator())
                .isTrue();
        assertRefused(403, "lacks the role 'sotto-analyst'", () -> gate.overHttp(with("roles", List.of("staff"))));
        assertRefused(403, "lacks the role", () -> gate.overHttp(with("roles", null)));
        settings.put("sotto.gateway.oidc.roles-claim", "realm_access.roles");
        String nested = with("realm_access", Map.of("roles", List.of("sotto-administrator")));
        assertThat(Gate.with(settings).overHttp(nested).administrator()).isTrue();
    }

    @Test
    void issuerAudienceAndTimeAreChecked() {
        long now = Instant.now().getEpochSecond();
        assertThat(gate.overHttp(with("aud", List.of("mail", "sotto"))).name()).isEqualTo("oidc:research");
        assertRefused(401, "must be from", () -> gate.overHttp(with("iss", issuer.url() + "2")));
        assertRefused(401, "audience 'sotto'", () -> gate.overHttp(with("aud", "mail")));
        assertRefused(401, "expired", () -> gate.overHttp(with("exp", now - 60)));
        assertRefused(401, "valid now", () -> gate.overHttp(with("nbf", now + 300)));
        assertRefused(401, "subject", () -> gate.overHttp(with("sub", "two\nlines")));
        for (String claim : List.of("iss", "aud", "sub", "exp")) {
            Map<String, Object> lacking = new HashMap<>(claims);
            lacking.remove(claim);
            assertRefused(401, "The token", () -> gate.overHttp(bearer(lacking)));
            assertRefused(401, "The token", () -> gate.overHttp(with(claim, null)));
        }
    }

    @Test
    void onlyTheIssuersSignatureCounts() throws Exception {
        String keyId = issuer.key().getKeyID();
        JWSObject symmetric = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.HS256).keyID(keyId).build(), new Payload(claims));
        symmetric.sign(new MACSigner(issuer.key().toRSAPublicKey().getEncoded()));
        for (String token : List.of(
                LocalIssuer.sign(claims, LocalIssuer.newKey(), keyId),
                new PlainObject(new Payload(claims)).serialize(),
                symmetric.serialize(),
                "a.b.c",
                "bnVsbA.e30.e30")) {
            assertRefused(401, "not a signed JWT", () -> gate.overHttp("Bearer " + token));
        }
    }

    @Test
    void aNewKeyIsFetchedButUnknownOnesDoNotFloodTheIssuer() throws InterruptedException {
        gate.overHttp(bearer(claims));
        // The cache tells versions of the key set apart by the millisecond.
        Thread.sleep(5);
        issuer.rotate();
        assertThat(gate.overHttp(bearer(claims)).name()).isEqualTo("oidc:research");
        RSAKey key = issuer.key();
        int before = issuer.requests.get();
        for (int attempt = 0; attempt < 50; attempt++) {
            String token = "Bearer " + LocalIssuer.sign(claims, key, "unknown-" + attempt);
            assertRefused(401, "not a signed JWT", () -> gate.overHttp(token));
        }
        assertThat(issuer.requests.get() - before).isLessThan(20);
    }

    @Test
    void anIssuerThatIsDownAdmitsNobodyNew() {
        issuer.down = true;
        try {
            assertRefused(503, "identity provider", () -> gate.overHttp(bearer(claims)));
        } finally {
            issuer.down = false;
        }
        assertThat(gate.overHttp(bearer(claims)).name()).isEqualTo("oidc:research");
    }

    @Test
    void theBrokerIsNeverShownAUsefulOidcToken() {
        assertRefused(401, "HTTP only", () -> gate.overKafka(bearer(claims), Optional.empty()));
    }

    @Test
    void unsafeSettingsStopTheStart() {
        settings.put("sotto.gateway.oidc.issuer", "http://issuer.invalid");
        assertThatThrownBy(() -> Gate.with(settings)).hasMessageContaining("https");
        settings.remove("sotto.gateway.oidc.audience");
        assertThatThrownBy(() -> Gate.with(settings)).hasMessageContaining("oidc.audience");
    }

    private String with(String claim, Object value) {
        Map<String, Object> changed = new HashMap<>(claims);
        changed.put(claim, value);
        return bearer(changed);
    }

    private static String bearer(Map<String, Object> claims) {
        return "Bearer " + issuer.sign(claims);
    }
}
