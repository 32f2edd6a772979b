package io.sotto.gateway.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.jwt.proc.ExpiredJWTException;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.message.Refusal;
import java.net.URI;
import java.text.ParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns an issuer's signed access token into an analyst. */
final class OidcVerifier {
    private static final int CLOCK_SKEW_SECONDS = 30;

    private final OidcSettings settings;
    private final String expected;
    private final IssuerKeys keys;
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();

    OidcVerifier(String issuer, OidcSettings settings) {
        String audience = settings.audience()
                .orElseThrow(() -> new SetupException(
                        "Set sotto.gateway.oidc.audience, or a token meant for any other service would do here."));
        if (!settings.namePrefix().matches("[a-z0-9-]{1,32}")) {
            throw new SetupException("sotto.gateway.oidc.name-prefix is 1 to 32 lower-case letters, digits and -.");
        }
        this.settings = settings;
        this.expected = "from " + issuer + " for the audience '" + audience + "'";
        this.keys = new IssuerKeys(issuer);
        // Public-key algorithms only: with HMAC, a published key would be the secret.
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(List.of(JWSAlgorithm.ES256, JWSAlgorithm.ES384, JWSAlgorithm.ES512));
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, keys.source()));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        DefaultJWTClaimsVerifier<SecurityContext> claims = new DefaultJWTClaimsVerifier<>(
                audience, new JWTClaimsSet.Builder().issuer(issuer).build(), Set.of("sub", "exp"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
    }

    String origin() {
        URI issuer = URI.create(settings.issuer().orElseThrow());
        return issuer.getScheme() + "://" + issuer.getRawAuthority();
    }

    /** Throws a {@link Refusal}. May block while the issuer's keys are fetched. */
    Analyst verify(String token) {
        JWTClaimsSet claims = claimsOf(token);
        String subject = claims.getSubject();
        // The library takes a claim that is null for one that is present.
        if (claims.getExpirationTime() == null || subject == null || !subject.matches("\\p{Print}{1,255}")) {
            throw new Refusal(401, "The token needs an expiry, and a subject of 1 to 255 printable ASCII characters.");
        }
        Set<String> roles = rolesOf(claims);
        boolean administrator = roles.contains(settings.administratorRole());
        if (!administrator && !roles.contains(settings.analystRole())) {
            throw new Refusal(
                    403,
                    "The token's claim '" + settings.rolesClaim() + "' lacks the role '" + settings.analystRole()
                            + "'. Ask your identity provider's operator for it.");
        }
        // No name in a token file has a colon.
        return new Analyst(settings.namePrefix() + ":" + subject, administrator);
    }

    private JWTClaimsSet claimsOf(String token) {
        try {
            return processor.process(SignedJWT.parse(token), null);
        } catch (ExpiredJWTException expired) {
            throw new Refusal(401, "The token has expired. Sign in again.");
        } catch (BadJWTException unfit) {
            throw new Refusal(401, "The token must be " + expected + ", be valid now, and have 'sub' and 'exp'.");
        } catch (KeySourceException noKeys) {
            if (noKeys instanceof RateLimitReachedException && keys.reachable()) {
                throw unsigned();
            }
            throw new Refusal(503, "The identity provider did not give its keys. Try again later.");
        } catch (ParseException | BadJOSEException | JOSEException | RuntimeException invalid) {
            throw unsigned();
        }
    }

    private Refusal unsigned() {
        return new Refusal(401, "The token is not a signed JWT " + expected + ". Sign in again.");
    }

    /** A list of roles, or one text of them with spaces between, as {@code scope} is. */
    private Set<String> rolesOf(JWTClaimsSet claims) {
        JsonNode all = Json.MAPPER.valueToTree(claims.toJSONObject());
        String name = settings.rolesClaim();
        JsonNode claim = all.has(name) ? all.path(name) : all.at("/" + name.replace('.', '/'));
        Set<String> roles = new HashSet<>();
        if (claim.isArray()) {
            claim.forEach(role -> roles.add(role.asText()));
        } else if (claim.isTextual()) {
            roles.addAll(List.of(claim.textValue().split(" ", -1)));
        }
        return roles;
    }
}
