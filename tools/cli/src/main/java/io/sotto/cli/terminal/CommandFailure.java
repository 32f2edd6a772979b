package io.sotto.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** Ends a command with a problem document, whose status decides the exit status. */
public final class CommandFailure extends RuntimeException {
    private final JsonNode problem;

    /** A problem document as the gateway sent it. */
    public CommandFailure(JsonNode problem) {
        super(problem.path("detail").asText());
        this.problem = problem;
    }

    public static CommandFailure badInput(String detail) {
        return of(400, "Bad request", detail);
    }

    public static CommandFailure failed(String detail) {
        return of(500, "Failed", detail);
    }

    public JsonNode problem() {
        return problem;
    }

    public int exitStatus() {
        return switch (problem.path("status").asInt()) {
            case 400, 404, 409, 413 -> 2;
            case 422 -> 3;
            default -> 1;
        };
    }

    private static CommandFailure of(int status, String title, String detail) {
        return new CommandFailure(JsonNodeFactory.instance
                .objectNode()
                .put("title", title)
                .put("status", status)
                .put("detail", detail)
                .put("charged", false));
    }
}
