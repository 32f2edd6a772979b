package io.sotto.messaging.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sotto.dataset.TextFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and writes an operator's versioned YAML files. Errors never quote values, which may be secrets. */
public final class YamlFile {
    public static final int VERSION = 1;

    private static final int MAX_MEBIBYTES = 2;

    private static final ObjectMapper MAPPER = YAMLMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
            .build();

    private YamlFile() {}

    /** {@code what} names the kind of file in errors. The type's constructor may throw IllegalArgumentException. */
    public static <T> T read(Path file, String what, Class<T> type) {
        String place = "The " + what + " " + file;
        String text = TextFile.withPlainSpaces(
                TextFile.read(file, MAX_MEBIBYTES, fault -> new SetupException(place + " " + fault)));
        if (text.isBlank()) {
            throw new SetupException(place + " is empty.");
        }
        try {
            int version = MAPPER.readTree(text).path("version").asInt();
            if (version != VERSION) {
                throw new SetupException(place
                        + (version > VERSION
                                ? " has version " + version + ", which needs a newer Sotto."
                                : " must have the line 'version: " + VERSION + "'."));
            }
            return MAPPER.readValue(text, type);
        } catch (UnrecognizedPropertyException unknown) {
            throw new SetupException(place + " has the unknown key '" + unknown.getPropertyName() + "'. It takes "
                    + unknown.getKnownPropertyIds() + ".");
        } catch (JsonMappingException wrong) {
            throw new SetupException(place + " is not valid: " + fault(wrong) + ".");
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNr();
            throw new SetupException(place + " is not well-formed YAML, or repeats a key, near line " + line + ".");
        }
    }

    public static String text(Object document) {
        try {
            return MAPPER.writeValueAsString(document);
        } catch (JsonProcessingException unwritable) {
            throw new IllegalArgumentException("cannot write a " + document.getClass() + " as YAML", unwritable);
        }
    }

    /** For a document's constructor, as YAML leaves a missing key null. */
    public static <T> T required(@Nullable T value, String key) {
        if (value == null) {
            throw new IllegalArgumentException("'" + key + "' is missing");
        }
        return value;
    }

    private static String fault(JsonMappingException wrong) {
        String path = wrong.getPath().stream()
                .map(step -> step.getFieldName() != null ? step.getFieldName() : "#" + (step.getIndex() + 1))
                .collect(Collectors.joining("."));
        if (wrong.getCause() instanceof IllegalArgumentException refused) {
            return (path.isEmpty() ? "" : "in '" + path + "', ")
                    + Objects.requireNonNullElse(refused.getMessage(), "a value is out of range");
        }
        return "'" + path + "' has a value that it does not take";
    }
}
