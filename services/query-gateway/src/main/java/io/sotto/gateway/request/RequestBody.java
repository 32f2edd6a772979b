package io.sotto.gateway.request;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.release.RequestFields;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's JSON object, and the fields that say how to run it. Every method throws a {@link Refusal} that names the field. */
public final class RequestBody {
    public static final int MAX_BYTES = 512 << 10;

    private static final int MAX_WAIT_SECONDS = 30;
    private static final long MAX_TIMEOUT_SECONDS = RunRequest.MAX_TIMEOUT.toSeconds();

    /** No control character or lone surrogate, and not only dots, which a URL would drop. */
    private static final Pattern ID = Pattern.compile("(?!\\.+$)[^\\p{Cc}\\p{Cs}]{1,128}");

    private final JsonNode root;
    private final RequestFields fields;

    private RequestBody(ObjectNode root) {
        this.root = root;
        this.fields = new RequestFields(root);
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
        if (!(root instanceof ObjectNode object)) {
            throw new Refusal(400, "The request must be a JSON object, such as {\"sql\": \"...\", \"epsilon\": 1}.");
        }
        return new RequestBody(object);
    }

    public static Refusal tooLarge() {
        return new Refusal(413, "The request is over the limit of " + MAX_BYTES + " bytes. Shorten it.");
    }

    /** The caller's id, if they gave a valid one. Never throws, so that any error can carry it. */
    public Optional<RunId> validId() {
        return Optional.ofNullable(root.path("id").textValue())
                .filter(ID.asMatchPredicate())
                .map(RunId::new);
    }

    public void requireValidId() {
        if (root.hasNonNull("id") && validId().isEmpty()) {
            throw RequestFields.mustBe("id", "text of 1 to 128 characters, without control characters");
        }
    }

    public RequestFields fields() {
        return fields;
    }

    /** How long an HTTP call waits for the answer before it says that the run goes on. */
    public Duration patience() {
        BigDecimal seconds = fields.number("wait_seconds").orElse(BigDecimal.valueOf(MAX_WAIT_SECONDS));
        if (seconds.signum() < 0 || seconds.compareTo(BigDecimal.valueOf(MAX_WAIT_SECONDS)) > 0) {
            throw RequestFields.mustBe("wait_seconds", "from 0 to " + MAX_WAIT_SECONDS);
        }
        return Duration.ofMillis(seconds.movePointRight(3).longValue());
    }

    public Optional<Duration> timeout() {
        return fields.number("timeout_seconds").map(seconds -> {
            if (seconds.signum() <= 0 || seconds.compareTo(BigDecimal.valueOf(MAX_TIMEOUT_SECONDS)) > 0) {
                throw RequestFields.mustBe("timeout_seconds", "above 0 and at most " + MAX_TIMEOUT_SECONDS);
            }
            return Duration.ofMillis(seconds.movePointRight(3).longValue());
        });
    }
}
