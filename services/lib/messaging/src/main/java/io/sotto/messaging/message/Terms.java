package io.sotto.messaging.message;

import java.util.stream.Stream;

/** Digests of all that the parties must agree on before a run. */
public record Terms(String roster, String dataset, String request, String plan) {
    private static final int MAX_CHARACTERS = 128;

    public Terms {
        if (Stream.of(roster, dataset, request, plan).anyMatch(digest -> digest.length() > MAX_CHARACTERS)) {
            throw new IllegalArgumentException("a digest has at most " + MAX_CHARACTERS + " characters");
        }
    }
}
