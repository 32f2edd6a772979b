package io.sotto.messaging.result;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The digest of what a result says, read as a stream. It ignores white space, the order of keys and the spelling of
 * numbers, so it survives a JSON tool. Receipts of version 1 depend on it staying as it is.
 */
public final class AnswerDigest {
    /** Added after the parties have signed. */
    private static final Set<String> UNSIGNED_FIELDS = Set.of("run", "receipt");

    private AnswerDigest() {}

    public static String ofCompressed(byte[] document) {
        try (InputStream json = Gzip.open(document)) {
            return of(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    static String of(byte[] document) {
        try {
            return of(new ByteArrayInputStream(document));
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    static String of(InputStream json) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("a result is a JSON object");
            }
            MessageDigest digest = Digests.sha256();
            addObject(parser, digest, UNSIGNED_FIELDS);
            return HexFormat.of().formatHex(digest.digest());
        }
    }

    private static void addValue(JsonParser parser, MessageDigest digest) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> addObject(parser, digest, Set.of());
            case START_ARRAY -> {
                digest.update((byte) '[');
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    addValue(parser, digest);
                }
                digest.update((byte) ']');
            }
            case VALUE_STRING -> addText(digest, 's', parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> addNumber(parser, digest);
            default -> addText(digest, 'l', parser.getText());
        }
    }

    /**
     * Most JSON tools round to the nearest double, as RFC 8785 does, and a delta of 2^-50 has 35 digits. Where that would
     * lose whole units, every digit counts.
     */
    private static void addNumber(JsonParser parser, MessageDigest digest) throws IOException {
        // Adding zero turns -0 into 0.
        double nearest = parser.getDoubleValue() + 0.0;
        if (Math.abs(nearest) < 0x1p53) {
            digest.update(
                    ByteBuffer.allocate(9).put((byte) 'd').putDouble(nearest).array());
        } else {
            BigDecimal number = new BigDecimal(parser.getText()).stripTrailingZeros();
            addText(digest, 'n', number.unscaledValue() + "e" + -number.scale());
        }
    }

    private static void addObject(JsonParser parser, MessageDigest digest, Set<String> skipped) throws IOException {
        Map<String, byte[]> fields = new TreeMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            MessageDigest value = Digests.sha256();
            addValue(parser, value);
            if (!skipped.contains(name)) {
                fields.put(name, value.digest());
            }
        }
        digest.update((byte) '{');
        fields.forEach((name, value) -> {
            addText(digest, 'k', name);
            digest.update(value);
        });
        digest.update((byte) '}');
    }

    private static void addText(MessageDigest digest, char kind, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        digest.update(ByteBuffer.allocate(5 + bytes.length)
                .put((byte) kind)
                .putInt(bytes.length)
                .put(bytes)
                .array());
    }
}
