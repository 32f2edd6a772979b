package io.sotto.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.dataset.YamlValue;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Reads MODEL.yaml. Names keep the text that was typed, so a category called No or 01 is no boolean or number. */
final class RequestFile {
    private static final Set<String> NAMES = Set.of("id", "dataset", "kind", "method", "label", "positive", "features");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private RequestFile() {}

    static ObjectNode read(Path file) {
        ObjectNode request = NODES.objectNode();
        YamlValue.read(file).entries().forEach((key, value) -> {
            if (value.isList()) {
                ArrayNode items = request.putArray(key);
                value.items().forEach(item -> items.add(scalar(key, item)));
            } else {
                request.set(key, scalar(key, value));
            }
        });
        return request;
    }

    private static JsonNode scalar(String key, YamlValue value) {
        String text = value.text();
        if (NAMES.contains(key) && !text.isEmpty()) {
            return NODES.textNode(text);
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "", "~", "null" -> NODES.nullNode();
            case "true", "yes", "on" -> NODES.booleanNode(true);
            case "false", "no", "off" -> NODES.booleanNode(false);
            default -> value.isNumber() ? NODES.numberNode(value.number()) : NODES.textNode(text);
        };
    }
}
