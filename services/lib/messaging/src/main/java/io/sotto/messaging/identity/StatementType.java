package io.sotto.messaging.identity;

import java.nio.charset.StandardCharsets;

/**
 * A kind of signed statement. Its label and the federation are signed with the text, so that a signature never serves
 * as another kind, or elsewhere.
 */
public record StatementType<T>(String label, Class<T> content) {
    byte[] signedBytes(String federation, String statement) {
        return String.join("\n", "sotto/1", label, federation, statement).getBytes(StandardCharsets.UTF_8);
    }
}
