package io.sotto.messaging.result;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;

/**
 * A saved result, as far as checking it needs.
 *
 * @param fields its few small fields; a tree of its rows might not fit in memory
 * @param digest its {@link AnswerDigest}
 */
record ResultFile(JsonNode fields, String digest) {
    /** A million cells, indented and in UTF-16, come to about half of this. */
    private static final int MAX_BYTES = 512 << 20;

    private static final Set<String> KEPT = Set.of("id", "privacy", "receipt");
    private static final ObjectReader FIELD =
            Json.MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Reads the file once, so it can be a pipe, and both passes see the same bytes. */
    static ResultFile read(Path file) {
        String place = "The result " + file;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] json = in.readNBytes(MAX_BYTES + 1);
            if (json.length > MAX_BYTES) {
                throw new SetupException(place + " is over the limit of " + MAX_BYTES + " bytes.");
            }
            return parse(json, place);
        } catch (NoSuchFileException missing) {
            throw new SetupException(place + " does not exist.");
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            throw new SetupException(place + " is not well-formed JSON in UTF-8 or UTF-16, or repeats a field"
                    + (at == null ? "." : ", at line " + at.getLineNr() + ", column " + at.getColumnNr() + "."));
        } catch (NumberFormatException | ArithmeticException excessive) {
            throw new SetupException(place + " has a number that is too large to read.");
        } catch (IOException unreadable) {
            throw new SetupException(place + " cannot be read: " + unreadable);
        }
    }

    static ResultFile parse(byte[] json, String place) throws IOException {
        return new ResultFile(fieldsOf(json, place), AnswerDigest.of(new ByteArrayInputStream(json)));
    }

    private static JsonNode fieldsOf(byte[] json, String place) throws IOException {
        ObjectNode fields = Json.MAPPER.createObjectNode();
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new SetupException(place + " is not a JSON object. Save one with 'sotto query --json'.");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                if (KEPT.contains(name)) {
                    fields.set(name, FIELD.readTree(parser));
                } else {
                    parser.skipChildren();
                }
            }
            // Another tool might read the second document, which nobody has checked.
            if (parser.nextToken() != null) {
                throw new SetupException(place + " holds more than one JSON document. Give each a file.");
            }
        }
        return fields;
    }
}
