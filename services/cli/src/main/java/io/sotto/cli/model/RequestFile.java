package io.sotto.cli.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import io.sotto.cli.CommandFailure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads MODEL.yaml. Names keep the text that was typed, so a category called No or 01 is no boolean or number. */
final class RequestFile {
    private static final int MAX_MEBIBYTES = 1;
    private static final Set<String> NAMES = Set.of("id", "dataset", "kind", "method", "label", "positive", "features");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,60}\\.?\\d{0,80}|\\.\\d{1,80})([eE][+-]?\\d{1,3})?");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private RequestFile() {}

    static ObjectNode read(Path file) {
        byte[] bytes = SmallFile.read(file, MAX_MEBIBYTES);
        try (JsonParser yaml = new YAMLFactory().createParser(new UnicodeReader(new ByteArrayInputStream(bytes)))) {
            if (yaml.nextToken() != JsonToken.START_OBJECT) {
                throw CommandFailure.badInput(file + ": expected keys with values, such as 'dataset: visits'.");
            }
            ObjectNode request = NODES.objectNode();
            while (yaml.nextToken() == JsonToken.FIELD_NAME) {
                String key = yaml.currentName();
                if (request.has(key)) {
                    throw fault(file, yaml, "'" + key + "' is given twice. Remove one.");
                }
                request.set(
                        key, yaml.nextToken() == JsonToken.START_ARRAY ? list(file, yaml, key) : one(file, yaml, key));
            }
            if (yaml.nextToken() != null) {
                throw fault(file, yaml, "a second document starts here. A file describes one model.");
            }
            return request;
        } catch (JsonProcessingException malformed) {
            throw CommandFailure.badInput(file + ": not valid YAML. Save it as UTF-8, and quote text that has"
                    + " punctuation, as in positive: \">50K\".\n"
                    + malformed.getOriginalMessage().strip());
        } catch (IOException unreadable) {
            throw CommandFailure.badInput(file + ": cannot be read as UTF-8 text.");
        }
    }

    private static ArrayNode list(Path file, JsonParser yaml, String key) throws IOException {
        ArrayNode items = NODES.arrayNode();
        while (yaml.nextToken() != JsonToken.END_ARRAY) {
            items.add(one(file, yaml, key));
        }
        return items;
    }

    private static JsonNode one(Path file, JsonParser yaml, String key) throws IOException {
        JsonToken token = yaml.currentToken();
        if (token == null || !token.isScalarValue()) {
            throw fault(file, yaml, key + " takes one value, or a list of them.");
        }
        String text = yaml.getText();
        if (text.isEmpty() || (token == JsonToken.VALUE_NULL && !NAMES.contains(key))) {
            return NODES.nullNode();
        } else if (NAMES.contains(key)) {
            return NODES.textNode(text);
        } else if (NUMBER.matcher(text).matches()) {
            return NODES.numberNode(new BigDecimal(text));
        }
        return token.isBoolean() ? NODES.booleanNode(token == JsonToken.VALUE_TRUE) : NODES.textNode(text);
    }

    private static CommandFailure fault(Path file, JsonParser yaml, String problem) {
        return CommandFailure.badInput(
                file + ", line " + yaml.currentTokenLocation().getLineNr() + ": " + problem);
    }
}
