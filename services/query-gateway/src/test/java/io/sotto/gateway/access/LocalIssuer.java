package io.sotto.gateway.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.sun.net.httpserver.HttpServer;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An OpenID Connect issuer on loopback: discovery, keys, and access tokens for the audience {@code sotto}. */
public final class LocalIssuer implements AutoCloseable {
    final AtomicInteger requests = new AtomicInteger();
    volatile boolean down;

    private final HttpServer server;
    private volatile RSAKey key = newKey();

    public LocalIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve(
                "/realm/.well-known/openid-configuration",
                () -> Json.write(Map.of(
                        "issuer",
                        url(),
                        "jwks_uri",
                        url() + "/keys",
                        "authorization_endpoint",
                        url() + "/authorize",
                        "token_endpoint",
                        url() + "/token")));
        serve("/realm/keys", () -> new JWKSet(key).toString());
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/realm";
    }

    public Map<String, Object> claims(String subject, String role) {
        long expiry = Instant.now().plusSeconds(600).getEpochSecond();
        return new HashMap<>(
                Map.of("iss", url(), "aud", "sotto", "sub", subject, "exp", expiry, "roles", List.of(role)));
    }

    public String sign(Map<String, Object> claims) {
        return sign(claims, key, key.getKeyID());
    }

    static String sign(Map<String, Object> claims, RSAKey key, String keyId) {
        JWSObject token = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(keyId).build(), new Payload(Json.write(claims)));
        try {
            token.sign(new RSASSASigner(key));
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
        return token.serialize();
    }

    /** Lets a browser sign in as this analyst, with no page in between. */
    public void admit(String subject, String client, String redirect) {
        LocalIssuerLogin login = new LocalIssuerLogin(client, redirect, () -> sign(claims(subject, "sotto-analyst")));
        server.createContext("/realm/authorize", login::authorize);
        server.createContext("/realm/token", login::redeem);
    }

    RSAKey key() {
        return key;
    }

    void rotate() {
        key = newKey();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private void serve(String path, Supplier<String> json) {
        server.createContext(path, exchange -> {
            requests.incrementAndGet();
            byte[] body = json.get().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
            exchange.sendResponseHeaders(down ? 503 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
