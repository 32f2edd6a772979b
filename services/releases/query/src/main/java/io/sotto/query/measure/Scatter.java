package io.sotto.query.measure;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;

/**
 * One more key of a GROUP BY, which is a secret function of the others. It changes no group, but hides where each lies in
 * DuckDB's hash table. An analyst could otherwise choose keys that collide, so that one person's group slows every row of
 * another.
 */
final class Scatter {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Scatter() {}

    static String key(List<String> parts) {
        return "hash(" + String.join(", ", parts) + ")";
    }

    /** DuckDB's own hash of text has collisions that no prefix breaks, so text goes through MD5 after the secret. */
    static String part(String key, boolean isLabel, int secretParameter) {
        String secret = "$" + secretParameter + "::HUGEINT";
        return isLabel
                ? "md5_number(" + secret + "::VARCHAR || " + key + ")"
                : "xor(" + key + "::HUGEINT, " + secret + ")";
    }

    static BigInteger newSecret() {
        return new BigInteger(127, RANDOM);
    }
}
