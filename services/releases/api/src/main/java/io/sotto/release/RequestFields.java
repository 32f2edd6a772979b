package io.sotto.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.message.Refusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** A request's fields, read strictly. Every method throws a {@link Refusal} that names the field. */
public final class RequestFields {
    /** They say how to run any request, and are not part of its content. */
    private static final List<String> COMMON_FIELDS = List.of("id", "dry_run", "timeout_seconds", "wait_seconds");

    private static final int MAX_NUMBER_DIGITS = 200;

    private final JsonNode fields;

    public RequestFields(ObjectNode fields) {
        this.fields = fields;
    }

    /** A misspelt field is refused: ignoring {@code dryrun} would spend the budget. */
    public void allowOnly(List<String> names) {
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

    public Optional<String> text(String name) {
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

    public Optional<BigDecimal> number(String name) {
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

    public static Refusal missing(String name) {
        return new Refusal(400, "The field '" + name + "' is missing.");
    }

    public static Refusal mustBe(String name, String expected) {
        return new Refusal(400, "The field '" + name + "' must be " + expected + ".");
    }

    private Optional<JsonNode> field(String name) {
        return Optional.ofNullable(fields.get(name)).filter(value -> !value.isNull());
    }
}
