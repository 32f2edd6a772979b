package io.sotto.gateway.request;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's JSON object, read strictly. Every method throws a {@link Refusal} that names the field. */
public final class RequestBody {
    public static final int MAX_BYTES = 512 << 10;

    /** They say how to run any request, and are not part of its content. */
    private static final List<String> COMMON_FIELDS = List.of("id", "dry_run", "timeout_seconds", "wait_seconds");

    private static final int MAX_WAIT_SECONDS = 30;
    private static final long MAX_TIMEOUT_SECONDS = RunRequest.MAX_TIMEOUT.toSeconds();
    private static final int MAX_NUMBER_DIGITS = 200;

    /** No control character or lone surrogate, and not only dots, which a URL would drop. */
    private static final Pattern ID = Pattern.compile("(?!\\.+$)[^\\p{Cc}\\p{Cs}]{1,128}");

    private final JsonNode fields;

    private final boolean model;

    private RequestBody(JsonNode fields, boolean model) {
        this.model = model;
        this.fields = fields;
    }

    public static RequestBody parse(byte @Nullable [] bytes) {
        if (bytes != null && bytes.length > MAX_BYTES) {
            throw tooLarge();
        }
        JsonNode root;
        try {
            root = Json.MAPPER.readTree(bytes == null ? new byte[0] : bytes);
        } catch (StreamConstraintsException excessive) {
            throw new Refusal(413, "The request's JSON nests over 1,000 deep, or has a number of over 1,000 digits.");
        } catch (JsonProcessingException malformed) {
            JsonLocation place = malformed.getLocation();
            throw new Refusal(
                    400,
                    "The request is not well-formed JSON, or repeats a field"
                            + (place == null
                                    ? "."
                                    : ", at line " + place.getLineNr() + ", column " + place.getColumnNr() + "."));
        } catch (IOException | NumberFormatException unreadable) {
            throw new Refusal(400, "The request is not UTF-8 JSON with numbers of a usable size.");
        }
        if (!root.isObject()) {
            throw new Refusal(400, "The request must be a JSON object, such as {\"sql\": \"...\", \"epsilon\": 1}.");
        }
        // On Kafka one topic takes both kinds, and only their fields tell them apart.
        return new RequestBody(root, !root.has("sql") && (root.has("kind") || root.has("label")));
    }

    public static Refusal tooLarge() {
        return new Refusal(413, "The request is over the limit of " + MAX_BYTES + " bytes. Shorten it.");
    }

    /** A misspelt field is refused: ignoring {@code dryrun} would spend the budget. */
    void allowOnly(List<String> names) {
        fields.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name) && !COMMON_FIELDS.contains(name)) {
                String shown = name.length() > 60 ? name.substring(0, 60) + "..." : name;
                throw new Refusal(
                        400,
                        "The field '" + shown + "' is unknown. The fields are " + String.join(", ", names) + ", "
                                + String.join(", ", COMMON_FIELDS) + ".");
            }
        });
    }

    /** The caller's id, if they gave a valid one. Never throws, so that any error can carry it. */
    public Optional<String> validId() {
        return Optional.ofNullable(fields.path("id").textValue()).filter(ID.asMatchPredicate());
    }

    public void requireValidId() {
        if (fields.hasNonNull("id") && validId().isEmpty()) {
            throw mustBe("id", "text of 1 to 128 characters, without control characters");
        }
    }

    Optional<String> text(String name) {
        Optional<String> text = field(name).map(value -> {
            if (!value.isTextual()) {
                throw mustBe(name, "text");
            }
            return value.textValue();
        });
        if (text.stream()
                .flatMapToInt(String::codePoints)
                .anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw mustBe(name, "valid Unicode");
        }
        return text;
    }

    Optional<BigDecimal> number(String name) {
        return field(name).map(value -> {
            if (!value.isNumber()) {
                throw mustBe(name, "a JSON number");
            }
            BigDecimal number = value.decimalValue();
            if (number.precision() + Math.abs((long) number.scale()) > MAX_NUMBER_DIGITS) {
                throw mustBe(name, "a number of at most " + MAX_NUMBER_DIGITS + " digits when written out");
            }
            return number;
        });
    }

    /** For a route that takes only one kind. */
    public RequestBody asModel(boolean isModel) {
        return new RequestBody(fields, isModel);
    }

    public boolean isModel() {
        return model;
    }

    /** All but the common fields. */
    public JsonNode content() {
        return fields.<ObjectNode>deepCopy().remove(COMMON_FIELDS);
    }

    public boolean isDryRun() {
        if (field("dry_run").filter(value -> !value.isBoolean()).isPresent()) {
            throw mustBe("dry_run", "true or false");
        }
        return fields.path("dry_run").booleanValue();
    }

    /** How long an HTTP call waits for the answer before it says that the run goes on. */
    public Duration patience() {
        BigDecimal seconds = number("wait_seconds").orElse(BigDecimal.valueOf(MAX_WAIT_SECONDS));
        if (seconds.signum() < 0 || seconds.compareTo(BigDecimal.valueOf(MAX_WAIT_SECONDS)) > 0) {
            throw mustBe("wait_seconds", "from 0 to " + MAX_WAIT_SECONDS);
        }
        return Duration.ofMillis(seconds.movePointRight(3).longValue());
    }

    public Optional<Duration> timeout() {
        return number("timeout_seconds").map(seconds -> {
            if (seconds.signum() <= 0 || seconds.compareTo(BigDecimal.valueOf(MAX_TIMEOUT_SECONDS)) > 0) {
                throw mustBe("timeout_seconds", "above 0 and at most " + MAX_TIMEOUT_SECONDS);
            }
            return Duration.ofMillis(seconds.movePointRight(3).longValue());
        });
    }

    static Refusal missing(String name) {
        return new Refusal(400, "The field '" + name + "' is missing.");
    }

    private Optional<JsonNode> field(String name) {
        return Optional.ofNullable(fields.get(name)).filter(value -> !value.isNull());
    }

    private static Refusal mustBe(String name, String expected) {
        return new Refusal(400, "The field '" + name + "' must be " + expected + ".");
    }
}
