package io.sotto.gateway.access;

import com.nimbusds.jose.util.Base64URL;
import com.sun.net.httpserver.HttpExchange;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The authorization code flow of a {@link LocalIssuer}, for one public client. It insists on PKCE with S256. */
final class LocalIssuerLogin {
    private final Map<String, String> client;
    private final Supplier<String> accessToken;
    private final Map<String, String> challengeByCode = new ConcurrentHashMap<>();

    LocalIssuerLogin(String clientId, String redirect, Supplier<String> accessToken) {
        this.client = Map.of("client_id", clientId, "redirect_uri", redirect);
        this.accessToken = accessToken;
    }

    void authorize(HttpExchange exchange) throws IOException {
        Map<String, String> asked = fieldsOf(exchange.getRequestURI().getRawQuery());
        if (!asked.entrySet().containsAll(client.entrySet())
                || !"code".equals(asked.get("response_type"))
                || !"S256".equals(asked.get("code_challenge_method"))) {
            reply(exchange, 400, Map.of("error", "invalid_request"));
            return;
        }
        String code = UUID.randomUUID().toString();
        challengeByCode.put(code, asked.get("code_challenge"));
        exchange.getResponseHeaders()
                .add("Location", client.get("redirect_uri") + "?code=" + code + "&state=" + asked.get("state"));
        reply(exchange, 302, Map.of());
    }

    void redeem(HttpExchange exchange) throws IOException {
        Map<String, String> given =
                fieldsOf(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        String proof = Base64URL.encode(HexFormat.of().parseHex(Digests.hex(given.get("code_verifier"))))
                .toString();
        if (given.entrySet().containsAll(client.entrySet())
                && "authorization_code".equals(given.get("grant_type"))
                && proof.equals(challengeByCode.remove(given.get("code")))) {
            reply(exchange, 200, Map.of("access_token", accessToken.get(), "token_type", "Bearer"));
        } else {
            reply(exchange, 400, Map.of("error", "invalid_grant"));
        }
    }

    private static Map<String, String> fieldsOf(String form) {
        return Arrays.stream(form.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
    }

    private static void reply(HttpExchange exchange, int status, Map<String, String> json) throws IOException {
        byte[] body = Json.write(json).getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
