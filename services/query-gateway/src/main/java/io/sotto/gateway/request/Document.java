package io.sotto.gateway.request;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Problem;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON that an analyst gets, alike over HTTP and Kafka, with its HTTP status. */
public final class Document {
    private final int status;
    private final byte[] json;
    private final @Nullable Problem problem;

    private Document(int status, byte[] json, @Nullable Problem problem) {
        this.status = status;
        this.json = json;
        this.problem = problem;
    }

    public static Document ok(byte[] json) {
        return new Document(200, json, null);
    }

    public static Document running(RunId id, double progress) {
        return new Document(
                202,
                bytes(Json.MAPPER
                        .createObjectNode()
                        .put("id", id.text())
                        .put("status", "running")
                        .put("progress", Math.floor(progress * 1000) / 1000)),
                null);
    }

    public static Document cancelled(RunId id, boolean charged) {
        return ok(bytes(Json.MAPPER
                .createObjectNode()
                .put("id", id.text())
                .put("status", "cancelled")
                .put("charged", charged)));
    }

    public static Document of(Problem problem, @Nullable RunId id) {
        ObjectNode fields = Json.MAPPER.createObjectNode();
        if (id != null) {
            fields.put("id", id.text());
        }
        fields.setAll(Json.MAPPER.<ObjectNode>valueToTree(problem));
        return new Document(problem.status(), bytes(fields), problem);
    }

    public int status() {
        return status;
    }

    public byte[] json() {
        return json;
    }

    public Optional<Problem> problem() {
        return Optional.ofNullable(problem);
    }

    private static byte[] bytes(ObjectNode fields) {
        return Json.write(fields).getBytes(StandardCharsets.UTF_8);
    }
}
